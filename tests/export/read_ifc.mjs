// Prints, as JSON, what web-ifc finds in each file given: every solid element's name and box, by its GlobalId.
import { readFileSync } from "node:fs";
import { IfcAPI } from "web-ifc";

const api = new IfcAPI();
await api.Init();

function box(model, mesh) {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < mesh.geometries.size(); i++) {
    const { geometryExpressID, flatTransformation: m } = mesh.geometries.get(i);
    const shape = api.GetGeometry(model, geometryExpressID);
    const v = api.GetVertexArray(shape.GetVertexData(), shape.GetVertexDataSize());
    for (let j = 0; j < v.length; j += 6) {
      const [x, up, south] = [0, 1, 2].map((k) => m[k] * v[j] + m[4 + k] * v[j + 1] + m[8 + k] * v[j + 2] + m[12 + k]);
      [x, -south, up].forEach((value, k) => {
        low[k] = Math.min(low[k], value);
        high[k] = Math.max(high[k], value);
      });
    }
  }
  return [...low, ...high];
}

function read(path) {
  const model = api.OpenModel(readFileSync(path));
  const found = {};
  api.StreamAllMeshes(model, (mesh) => {
    const element = api.GetLine(model, mesh.expressID);
    found[element.GlobalId.value] = { name: element.Name.value, box: box(model, mesh) };
  });
  api.CloseModel(model);
  return found;
}

console.log(JSON.stringify(process.argv.slice(2).map(read)));

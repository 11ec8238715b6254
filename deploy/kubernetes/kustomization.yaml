# kubectl apply -k deploy/kubernetes, once the secret `earthwall` exists. See docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - settings.yaml
  - valkey.yaml
  - api.yaml
  - worker.yaml
images:
  - name: earthwall
    newName: registry.example.com/earthwall
    newTag: 0.1.0

"""The apparent pressure that loads the wall and its props."""

from earthwall.beams.load import Load, combine, through
from earthwall.schema.braced import ApparentPressure
from earthwall.schema.request import filled
from earthwall.soil.profile import effective_weight
from earthwall.walls.braced.pit import Dig

SOURCES = {
    "uniform": "A uniform envelope, as in a Thai braced-excavation calculation sheet",
    "peck_sand": "The envelope for sand of Peck (1969)",
    "peck_soft_clay": "The envelope for soft clay of Peck (1969)",
    "peck_stiff_clay": "The envelope for stiff clay of Peck (1969)",
}


def described(chosen: ApparentPressure) -> str:
    weight = "effective weight, with the water behind added" if chosen.add_water else "total weight"
    return f"{SOURCES[chosen.method]}, on {weight}"


class Envelope:
    """For one dig. Below it the soil's part keeps the value that it has there."""

    def __init__(self, dig: Dig, add_water: bool) -> None:
        pit, bottom = dig.pit, dig.level
        request, profile = pit.request, pit.profile
        chosen, level, height = request.apparent_pressure, profile.level, profile.level - dig.level
        weigh = effective_weight if add_water else profile.total_weight
        self.overburden = weigh(profile.behind, level, bottom, request.water_behind)
        shares = [
            (part, (part.top - max(part.bottom, bottom)) / height) for part in pit.behind.slices if part.top > bottom
        ]
        self.mean_ka = sum([share * filled(part.ka) for part, share in shares])
        self.mean_cohesion = sum([share * part.stratum.cohesion for part, share in shares])
        self.coefficient = k = chosen.coefficient or self.mean_ka
        if chosen.method in ("uniform", "peck_sand"):
            peak, on_surcharge = 0.65 * k * self.overburden, k
            shape = through((level, 1.0), (pit.bottom, 1.0))
        elif chosen.method == "peck_soft_clay":
            peak, on_surcharge = max(self.overburden - 4 * self.mean_cohesion, k * self.overburden), self.mean_ka
            shape = through((level, 0.0), (level - height / 4, 1.0), (pit.bottom, 1.0))
        else:
            peak, on_surcharge = k * self.overburden, self.mean_ka
            shape = through((level, 0.0), (level - height / 4, 1.0), (bottom + height / 4, 1.0), (bottom, 0.0))
        self.soil_pressure, self.surcharge_pressure = peak, on_surcharge * request.surcharge
        uniform, water = through((level, 1.0), (pit.bottom, 1.0)), pit.water if add_water else Load()
        terms = (peak, shape), (self.surcharge_pressure, uniform), (1, water), (1, dig.loads)
        self.pressure = combine(pit.top, pit.bottom, *terms)

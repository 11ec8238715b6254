"""Every acceptance case, in process."""

import msgspec
import pytest

import earthwall
from tests.acceptance import CASES, differences, load


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    case = load(name)
    if "refused" in case:
        with pytest.raises(earthwall.InputError) as refusal:
            earthwall.design(case["request"])
        assert case["refused"] in str(refusal.value)
    else:
        result = msgspec.json.decode(msgspec.json.encode(earthwall.design(case["request"])))
        assert differences(result, case["expect"]) == {}

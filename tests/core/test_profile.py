import numpy as np
import pandas as pd
import pytest

from pubgoods import InputError, Profile


def test_a_data_frame_gives_its_labels():
    frame = pd.DataFrame({"Up": [5, None], 1917: [0, 3]}, index=["Ana", "Ben"])
    data = Profile(frame, costs=pd.Series({1917: 2, "Up": 7})).to_dict()
    assert (data["agents"], data["goods"]) == (["Ana", "Ben"], ["Up", "1917"])
    assert (data["values"], data["costs"]) == ([[5, 0], [None, 3]], [7, 2])
    assert data["notices"] == ["1 blank rating counts as 0."]
    assert Profile(**data).to_dict() == data


def test_a_fifth_decimal_is_rounded_with_a_notice_but_binary_noise_is_not():
    assert "1 number had to be rounded" in Profile([[0.12345]]).notices[0]
    assert Profile([[0.1 + 0.2]]).notices == ()


def test_a_profile_does_not_change_with_its_source():
    source = np.ones((1, 1))
    profile = Profile(source)
    source[0, 0] = 9
    assert profile.values[0, 0] == 1
    assert not profile.values.flags.writeable


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"values": []}, "no ratings"),
        ({"values": [1, 2]}, "must be a grid"),
        ({"values": [[1, 2], [1]]}, "Row 2 has 1 rating"),
        ({"values": [[1, -2]]}, "“Option 2” by Person 1 is -2"),
        ({"values": [[1, "x"]]}, "“x”, which is not a number"),
        ({"values": [[np.inf]]}, "the limit is 1,000,000,000"),
        ({"values": [[1, 2]], "goods": ["a", "a"]}, "Two options are called “a”"),
        ({"values": [[1, 2]], "costs": [1]}, "one number for each"),
        ({"values": [[1]], "counts": [0]}, "count of Person 1"),
        ({"values": np.zeros((1, 5001))}, "the limit is 5,000 options"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        Profile(**arguments)

"""Tags and quotas, from sheets and Pabulib files and through our exports."""

import pytest

from pubgoods.model import InputError, Profile


def test_tag_groups_keep_only_the_tags_in_use():
    groups = {"Speaker": ["Ann", "Gone", "Ann"], "Track": ["Gone"]}
    profile = Profile([[1, 2]], tags=[["Ann"], []], tag_groups=groups)
    assert profile.tag_groups == Profile(**profile.to_dict()).tag_groups == {"Speaker": ("Ann",)}
    assert Profile([[1]]).tag_groups == {}
    for wrong in (["Ann"], {"Speaker": "Ann"}, {"": ["Ann"]}, {"Speaker": [1]}):
        with pytest.raises(InputError, match="tag groups"):
            Profile([[1]], tags=[["Ann"]], tag_groups=wrong)

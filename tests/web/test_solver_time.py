from pubgoods.web import limits


def test_a_visitor_s_solver_time_is_limited(monkeypatch):
    now = [0]
    monkeypatch.setattr(limits, "time", type("Clock", (), {"monotonic": lambda: now[0]}))
    granted = []
    for _ in range(12):
        with limits.solver_time("greedy", 1000) as seconds:
            granted.append(seconds)
            now[0] += seconds
    assert granted == [60] * 9 + [0.5] * 3
    now[0] += 120
    with limits.solver_time("greedy", 60) as seconds:
        assert seconds == 60

from pubgoods.web import heavy_work, limits


def test_a_visitor_s_solver_time_is_limited(monkeypatch):
    now = [0]
    for module in (limits, heavy_work):
        monkeypatch.setattr(module, "time", type("Clock", (), {"monotonic": lambda: now[0]}))
    granted = []
    for _ in range(12):
        with heavy_work.solver_time("greedy", 1000, 0) as seconds:
            granted.append(seconds)
            now[0] += seconds
    assert granted == [60] * 9 + [0.5] * 3
    now[0] += 120
    with heavy_work.solver_time("greedy", 60, 0) as seconds:
        assert seconds == 60

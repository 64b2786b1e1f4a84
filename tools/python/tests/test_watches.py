import threading

import pytest

import shapeseek


def test_a_private_server_evaluates_a_watch(index):
    index.add([5, 1, 5, 5], name="watched")
    watch = index.watch("a dip", [5, 1, 5], mode="exact", series="watched")
    assert watch.name == "a dip" and watch.notify == [] and watch in index.watches()
    assert len(index.alerts(watch="a dip", wait=0.05)) == 0

    later = threading.Timer(0.1, index.append, [[2, 5, 5, 5, 3, 5], "watched"])
    later.start()
    first = index.alerts(watch="a dip", wait=60, limit=1)
    later.join()
    second = index.alerts(first.last_id, watch="a dip", wait=60)
    assert [alert.hit.start for alert in [*first, *second]] == [3, 7]
    assert first[0].seen_at.tzinfo and second.last_id == second[0].id > first[0].id
    assert index.alerts(second.last_id, watch="a dip").last_id == second.last_id

    index.unwatch("a dip")
    assert watch not in index.watches()
    pytest.importorskip("pandas")
    table = index.alerts(watch="a dip").to_pandas()
    assert list(table)[:4] == ["id", "watch", "seen_at", "series"] and list(table["start"]) == [3, 7]
    assert index.alerts(second.last_id).to_pandas().empty


def test_mistakes_are_named(index):
    with pytest.raises(shapeseek.BadInput, match='"ops"'):
        index.watch("w", contour="UD", notify="ops")
    with pytest.raises(shapeseek.BadInput, match="needs a name"):
        index.watch([1, 2, 3])
    with pytest.raises(shapeseek.BadInput, match="limit"):
        index.alerts(limit=-1)
    with pytest.raises(shapeseek.NotFound):
        index.unwatch("w")

"""With libfte and Dask themselves, and without the optional packages."""

import hashlib
import os
import signal
import subprocess
import sys
import time

import distributed
import fte
import oracle
import pytest
from uniword import UniversalWords
from uniword.dask import to_bag
from uniword.fte import Format

WORDS = UniversalWords(8, 2, "abc")


def test_a_class_is_an_output_format_of_libfte():
    words = UniversalWords(400, 40, b"ACGT")
    cipher = fte.FTE(output_format=words, key=bytes(range(32)))
    covertext = cipher.encrypt(b"a short message")
    assert covertext in words
    assert cipher.decrypt(covertext) == b"a short message"


def test_the_adapter_refuses_what_a_round_trip_would_change():
    dna = Format(UniversalWords(12, 2, b"ACGT"))
    assert isinstance(dna, fte.formats.RankedFormat)
    cipher = fte.FTE(
        input_format=dna, output_format=Format(UniversalWords(400, 40, b"ACGT")), key=bytes(32), cipher="aes-ctr-hmac"
    )
    assert cipher.decrypt(cipher.encrypt(b"GATTACAGATTC")) == b"GATTACAGATTC"
    with pytest.raises(fte.InvalidPlaintextError):
        cipher.encrypt(b"GATTACAGATTA")
    for wrong, error in [(lambda: dna.unrank(-1), ValueError), (lambda: dna.rank(list(b"GATTACAGATTC")), TypeError)]:
        with pytest.raises(error):
            wrong()


@pytest.mark.parametrize("order", ["shortlex", "lex"])
def test_the_adapter_serves_ff1(order):
    words = UniversalWords((13, 16), 2, "ACGT", order=order)
    cipher = fte.FTE(
        input_format=Format(words, fingerprint="members"),
        output_format=Format(words, fingerprint="members"),
        key=bytes(32),
    )
    assert cipher.preserve_length == (order == "shortlex")
    for word in [words[0], words[-1], *words.sample(20, seed=1)]:
        hidden = cipher.encrypt(word)
        assert hidden in words and hidden != word and cipher.decrypt(hidden) == word


def test_the_adapter_names_slices_and_orders():
    members = oracle.members(range(2, 7), 2, "ab")
    for n in range(2, 7):
        expected = sum(len(word) < n for word in members), sum(len(word) == n for word in members)
        assert Format(UniversalWords((2, 6), 2, "ab")).slice_bounds(n) == expected
    classes = [UniversalWords(4, 1, letters) for letters in ("ab", "ba", b"ab", ["a", "b"], [97, 98], ["97", "98"])]
    classes += [UniversalWords((3, 4), 1, "ab", order=order) for order in ("shortlex", "lex")]
    classes += [UniversalWords(4, 2, "ab"), UniversalWords(4, 1, "ab", exact=True)]
    assert len({Format(words, fingerprint="written").fingerprint for words in classes}) == len(classes)
    assert Format(UniversalWords(2, 1, [object(), 1]), fingerprint="written").fingerprint is None
    # Stored ciphertexts depend on the fingerprint, so this text never changes.
    frozen = b'uniword:1:[4, 4, 1, false, "shortlex", "str", [["str", "a"], ["str", "b"]]]'
    assert Format(classes[0], fingerprint="written").fingerprint == hashlib.sha256(frozen).digest()


def test_numpy_and_dask_are_optional():
    script = """
import sys
sys.modules["numpy"] = sys.modules["dask"] = None
import uniword
assert uniword.UniversalWords(2, 1, "ab").unrank_batch([1]) == ["ba"]
for use in (lambda: uniword.UniversalWords(2, 1, 2).sample(array=True), lambda: __import__("uniword.dask")):
    try:
        use()
    except ImportError as error:
        print(error)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).count("pip install") == 2


def test_shards_and_partitions_are_those_of_the_command():
    bag = to_bag(WORDS, 7)
    assert bag.npartitions == 7
    for i, partition in enumerate(bag.to_delayed()):
        listed = subprocess.check_output(f"uniword list -n 8 -k 2 -a abc --shard {i}/7".split(), text=True).split()
        assert list(WORDS.shard(i, 7)) == list(partition.compute(scheduler="synchronous")) == listed


@pytest.mark.parametrize("kill", [False, True])
def test_a_search_on_a_cluster_sees_each_member_once(kill, tmp_path):
    halfway, waiting, released = WORDS[1000], tmp_path / "waiting", tmp_path / "released"

    def visit(word):
        if word == halfway and not released.exists():
            waiting.with_suffix(".new").write_text(str(os.getpid()))
            waiting.with_suffix(".new").rename(waiting)
            while not released.exists():
                time.sleep(0.01)
        return word

    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": str(tmp_path)}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **settings) as cluster,
        distributed.Client(cluster) as client,
    ):
        workers = client.run(os.getpid).values()
        search = client.compute(to_bag(WORDS, 12).map(visit))
        while not waiting.exists() and not search.done():
            time.sleep(0.01)
        busy = int(waiting.read_text())
        assert busy in workers and busy != os.getpid() and not search.done()
        if kill:
            os.kill(busy, signal.SIGKILL)
        released.touch()
        assert search.result(timeout=120) == oracle.members([8], 2, "abc")

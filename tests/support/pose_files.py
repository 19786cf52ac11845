"""Makes, spoils and compares pose tools' HDF5 files with h5py and pandas, which know nothing of our reader."""
import json
import shutil
import sys

import h5py
import numpy as np
import pandas as pd

FRAMES = 60
PARTS = ["nose", "tail"]
ANIMALS = ["m1", "mü2"]


def positions():
    """Two animals far apart, as (frame, animal, part, x y score). The second is unseen in frame 5."""
    frame, animal, part = np.meshgrid(range(FRAMES), range(2), range(2), indexing="ij")
    values = np.stack([100.0 + 2 * frame + 10 * part, 100.0 + 200 * animal + part, 0.9 - 0.1 * animal], axis=-1)
    values[5, 1] = np.nan
    return values


def make_deeplabcut(path, **store):
    columns = pd.MultiIndex.from_product(
        [["net"], ANIMALS, PARTS, ["x", "y", "likelihood"]], names=["scorer", "individuals", "bodyparts", "coords"]
    )
    table = pd.DataFrame(positions().reshape(FRAMES, -1), columns=columns)
    for coordinate in ["x", "y", "likelihood"]:
        table["net", "single", "corner", coordinate] = 1.0
    table.to_hdf(path, key="df_with_missing", **store)


def make_analysis(path):
    values = positions()
    with h5py.File(path, "w") as file:
        file.create_dataset("tracks", data=values[..., :2].transpose(1, 3, 2, 0), compression="gzip")
        file["point_scores"] = values[..., 2].transpose(1, 2, 0)
        file["instance_scores"] = values[:, :, 0, 2].T
        file["track_occupancy"] = np.isfinite(values[:, :, 0, 0]).astype("u1")
        file["node_names"] = [name.encode() for name in PARTS]
        file["track_names"] = [name.encode() for name in ANIMALS]
        file["edge_inds"] = [[0, 1]]
        file["video_path"] = "mice.mp4"


def make_labels(path):
    def records(rows, fields):
        return np.array(rows, dtype=[tuple(field.split(":")) for field in fields.split()])

    frames, instances, points = [], [], []
    for frame, animals in enumerate(positions()):
        first = len(instances)
        for animal, parts in enumerate(animals):
            if np.isfinite(parts).all():
                instances.append((len(instances), 1, frame, 0, animal, -1, 0.9, len(points), len(points) + len(parts)))
                points += [(x, y, True, False, score) for x, y, score in parts]
        frames.append((frame, 0, frame, first, len(instances)))
    skeleton = {"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0}]}
    with h5py.File(path, "w") as file:
        file["frames"] = records(frames, "frame_id:u8 video:u4 frame_idx:u8 instance_id_start:u8 instance_id_end:u8")
        file["instances"] = records(
            instances,
            "instance_id:i8 instance_type:u1 frame_id:u8 skeleton:u4 track:i4 from_predicted:i8 score:f4"
            " point_id_start:u8 point_id_end:u8",
        )
        file["points"] = records([], "x:f8 y:f8 visible:? complete:?")
        file["pred_points"] = records(points, "x:f8 y:f8 visible:? complete:? score:f8")
        file["tracks_json"] = np.array([json.dumps([0, name]) for name in ANIMALS], dtype="S")
        metadata = {"skeletons": [skeleton], "nodes": [{"name": name} for name in reversed(PARTS)]}
        file.create_group("metadata").attrs["json"] = np.bytes_(json.dumps(metadata))


def make_other(path):
    with h5py.File(path, "w") as file:
        file["temperatures"] = np.arange(10.0)


MAKERS = {
    "fixed": make_deeplabcut,
    "table": lambda path: make_deeplabcut(path, format="table"),
    "zlib": lambda path: make_deeplabcut(path, format="table", complevel=5, complib="zlib"),
    "blosc": lambda path: make_deeplabcut(path, complevel=5, complib="blosc"),
    "analysis": make_analysis,
    "labels": make_labels,
    "other": make_other,
}


def pandas_key(path):
    with h5py.File(path) as file:
        return next((name for name in file if "pandas_type" in file[name].attrs), None)


def swap(source, target, start):
    """Copies a file, with its first two animals exchanged from a frame on."""
    start = int(start)
    key = pandas_key(source)
    if key:
        table = pd.read_hdf(source)
        level = table.columns.get_level_values("individuals")
        first, second = (list(np.flatnonzero(level == name)) for name in level.unique()[:2])
        table.iloc[start:, first + second] = table.iloc[start:, second + first].to_numpy()
        with pd.HDFStore(source, "r") as store:
            table.to_hdf(target, key=key, mode="w", format=store.get_storer(key).format_type)
        return
    shutil.copyfile(source, target)
    with h5py.File(target, "r+") as file:
        if "instances" in file:
            instances = file["instances"][:]
            moved = (file["frames"]["frame_idx"][instances["frame_id"]] >= start) & np.isin(instances["track"], [0, 1])
            instances["track"][moved] ^= 1
            file["instances"][:] = instances
            return
        for name in {"tracks", "point_scores", "instance_scores", "tracking_scores"} & set(file):
            file[name][:2, ..., start:] = file[name][:2, ..., start:][::-1]
        file["track_occupancy"][start:, :2] = file["track_occupancy"][start:, :2][:, ::-1]


def contents(path):
    """Every dataset and attribute of a file, in a form in which NaN equals NaN."""
    found = {}

    def plain(value):
        array = np.asarray(value)
        return str(array.dtype), array.shape, repr(array.tolist())

    def visit(name, node):
        found.update({f"{name}@{key}": plain(node.attrs[key]) for key in node.attrs})
        if isinstance(node, h5py.Dataset):
            found[name] = plain(node[()])

    with h5py.File(path) as file:
        visit("/", file)
        file.visititems(visit)
    return found


def differences(one, other):
    """Prints the names of what differs between two files."""
    if pandas_key(one):
        tables = [pd.read_hdf(path) for path in (one, other)]
        is_same = tables[0].equals(tables[1]) and tables[0].columns.names == tables[1].columns.names
        print(json.dumps([] if is_same else ["table"]))
        return
    first, second = contents(one), contents(other)
    print(json.dumps(sorted(name for name in {*first, *second} if first.get(name) != second.get(name))))


def vary(source, target, kind):
    """Copies a .slp that has boxes, and changes it as another writer or a later format would."""
    shutil.copyfile(source, target)
    with h5py.File(target, "r+") as file:
        if kind == "loose":
            file["bboxes/instance"][:] = -1
            events = {"video": [0, 0, 0], "start_frame": [50, 150, 150], "subject_kind": [1, 1, 2], "subject_idx": [0] * 3}
            for name, values in events.items():
                file[f"events/{name}"] = values
        for name in ["frames", "instances", "points", "pred_points"] if kind == "matrices" else []:
            records = file.pop(name)[:]
            file[name] = np.stack([records[field].astype("f8") for field in records.dtype.names], axis=1)
            file[name].attrs["field_names"] = json.dumps(records.dtype.names)
        if kind == "second-skeleton":
            metadata = json.loads(file["metadata"].attrs["json"])
            metadata["skeletons"].insert(0, {"nodes": [{"id": 2}], "links": []})
            file["metadata"].attrs["json"] = np.bytes_(json.dumps(metadata))
            instances = file["instances"][:]
            instances["skeleton"] = 1
            file["instances"][:] = instances
        if kind in ["newer", "unknown"]:
            file["metadata"].attrs["format_id"] = 4.1
        if kind == "unknown":
            file.move("instances", "poses")


def show(path, name):
    with h5py.File(path) as file:
        print(json.dumps(file[name][:].tolist(), default=bytes.decode))


def make(folder):
    for kind, maker in MAKERS.items():
        maker(f"{folder}/{kind}.h5")


{"make": make, "swap": swap, "differences": differences, "vary": vary, "show": show}[sys.argv[1]](*sys.argv[2:])

"""No output replaces another file, a folder holds one plan, and any file name will do."""
import os
import shutil
import subprocess
from pathlib import Path

import yaml

from harness import BUILD, ROOT, SAMPLES, Case

PIN = ROOT / "tests/data/faults/pin.step"
PROGRAM = "%\nO1\nG21\nG28 U0.\nM30\n%\n"
SIMULATE = ("simulate", "--machine", "fanuc", "--stock", "bar:40x60")
SURFACE = ("calc", "surface", "--scheme", "parallel", "--diameter", "100", "--tool", "end-mill-12",
           "--depth", "0.5", "--pitch", "2", "--tool-rpm", "3000", "--part-rpm", "2")
QUICKLY = ("--machine", "fanuc", "--strategy", "turning")


class Outputs(Case):
    def test_no_flag_replaces_a_program_or_an_input_whatever_its_name(self):
        self.write("b.nc", PROGRAM)
        calls = ((*SIMULATE, "b.nc", "--report"), (*SIMULATE, "b.nc", "--stl"),
                 ("inspect", PIN, "--svg"), (*SURFACE, "--csv"), (*SURFACE, "--svg"))
        os.symlink("O1234", self.folder / "link.html")
        for name, content in (("a.nc", PROGRAM), ("O1234", PROGRAM), ("link.html", PROGRAM),
                              ("part.step", PIN.read_text()), ("trials.csv", "speed,life\n200,15\n")):
            file = self.write(name, content)
            for call in calls:
                with self.subTest(name=name, flag=call[-1]):
                    self.assertIn("left alone", self.ask(*call, name, code=2)["error"])
                    self.assertEqual(file.read_text(), content)

    def test_an_output_replaces_its_own_kind_but_takes_no_programs_name(self):
        self.write("b.nc", PROGRAM)
        for _ in range(2):
            self.turnmill(*SIMULATE, "b.nc", "--report", "page", "--stl", "mesh")
            self.turnmill(*SURFACE, "--csv", "points", "--svg", "picture")
        self.turnmill(*SIMULATE, "b.nc", "--report", "new.NC", code=2)
        self.turnmill(*SIMULATE, "b.nc", "--report", "both", "--stl", "./both", code=2)
        self.assertFalse((self.folder / "new.NC").exists() or (self.folder / "both").exists())

    def test_a_plan_does_not_replace_a_file_that_it_reads_even_by_force(self):
        machine = self.write("d/job.yaml", "version: 1\nextends: fanuc\n")
        got = self.ask("plan", PIN, "--machine", machine, "--out", "d", "--force", code=2)
        self.assertIn("a file that was read", got["error"])
        self.assertEqual(machine.read_text(), "version: 1\nextends: fanuc\n")

    def test_a_folders_own_job_is_edited_and_planned_in_place(self):
        self.ask("plan", PIN, "--out", "d")
        job = self.folder / "d/job.yaml"
        edited = job.read_text().replace("operations:\n", "operations:\n  - {kind: stop, message: Look}  # Mine.\n")
        job.write_text(edited)
        got = self.ask("plan", job, "--out", "d")
        self.assertIn("LOOK", (self.folder / got["programs"][0]).read_text())
        self.assertIn("message: Look", job.read_text())
        self.assertEqual((self.folder / "d/job.yaml.edited-1").read_text(), edited)
        self.ask("plan", job, "--out", "d")
        self.assertFalse((self.folder / "d/job.yaml.edited-2").exists())


class Folders(Case):
    def contents(self, pattern="*"):
        return {file.name: file.read_bytes() for file in (self.folder / "d").glob(pattern)}

    def test_a_second_part_is_refused_and_force_sets_the_first_aside(self):
        self.turnmill("plan", PIN, *QUICKLY, "--out", "d")
        before = self.contents()
        other = self.write("other.step", PIN.read_bytes())
        self.assertIn("another part, pin", self.ask("plan", other, *QUICKLY, "--out", "d", code=2)["error"])
        self.turnmill("plan", other, *QUICKLY, "--out", "d", "--stock", "bar:5x5", code=1)
        self.assertEqual(self.contents(), before)
        self.turnmill("plan", other, *QUICKLY, "--out", "d", "--force")
        self.assertTrue(all(name.startswith("other") for name in self.contents("*.nc")))
        self.assertEqual(self.contents()["job.yaml.old"], before["job.yaml"])

    def test_the_programs_of_another_model_with_the_same_name_are_kept_aside(self):
        self.turnmill("plan", PIN, *QUICKLY, "--out", "d")
        before = self.contents("*.nc")
        namesake = self.write("new/pin.step", (SAMPLES / "handle.step").read_bytes())
        self.assertIn("another model", self.turnmill("plan", namesake, *QUICKLY, "--out", "d").stderr)
        self.assertEqual(self.contents("*.nc.old"), {name + ".old": text for name, text in before.items()})

    def test_a_users_own_old_file_is_not_replaced(self):
        self.turnmill("plan", PIN, *QUICKLY, "--out", "d")
        mine = self.write("d/job.yaml.old", "mine")
        self.turnmill("plan", PIN, *QUICKLY, "--out", "d", "--stock", "bar:5x5", code=1)
        self.assertEqual(mine.read_text(), "mine")

    def test_runs_at_once_leave_the_files_of_exactly_one(self):
        parts = [self.write(f"part{i}.step", PIN.read_bytes()) for i in range(3)]
        runs = [subprocess.Popen([BUILD / "turnmill", "plan", part, *QUICKLY, "--out", "d"],
                                 cwd=self.folder, env=self.env, stdout=subprocess.DEVNULL,
                                 stderr=subprocess.DEVNULL) for part in parts]
        codes = [run.wait() for run in runs]
        self.assertEqual(sorted(codes), [0, 2, 2])
        winner = parts[codes.index(0)].stem
        self.assertEqual({name[:len(winner)] for name in self.contents("*.nc")}, {winner})
        self.assertIn(winner.encode(), self.contents()["job.yaml"])


class Names(Case):
    def test_any_name_gives_a_job_that_loads_and_paths_that_exist(self):
        for number, name in enumerate((b"W\xe4lze", b"\xc0\xb0 50%41", "вал Ø20".encode(), b"a: b #c",
                                       b"back\\slash", b"two\nlines", b"..", b"'q\" [1]")):
            with self.subTest(name):
                folder = self.folder / os.fsdecode(b"%d-\xfc" % number)
                folder.mkdir()
                part = shutil.copy(PIN, folder / os.fsdecode(name + b".step"))
                got = self.ask("plan", part, *QUICKLY)
                job = self.folder / got["job"]
                self.assertEqual(job.parent.parent, self.folder / "out")
                self.assertEqual(yaml.safe_load(job.read_text("utf-8"))["version"], 1)
                self.assertEqual(self.ask("simulate", *got["programs"], "--job", job)["findings"], [])
                template = self.folder / self.ask("init", part)["job"]
                self.assertEqual(yaml.safe_load(template.read_text("utf-8"))["version"], 1)
                self.assertEqual(self.ask("validate", template, *QUICKLY)["unmachined"], [])

    def test_a_job_saved_in_latin_1_finds_a_part_named_in_it(self):
        shutil.copy(PIN, self.folder / os.fsdecode(b"W\xe4lze.step"))
        job = self.write("job.yaml", b"version: 1\npart: W\xe4lze.step\n")
        self.assertIn("Wälze", Path(self.ask("plan", job, *QUICKLY)["programs"][0]).name)


class Inserts(Case):
    def radius(self, fields):
        tools = self.write("tools.yaml", f"version: 1\ntools:\n  - {{id: t, extends: turn-rcmt12, {fields}}}\n")
        return self.ask("list", "tools", "--tools", tools)["tools"][0]["RE"]

    def test_a_round_insert_is_in_inches_if_its_code_ends_in_00(self):
        for size, inches in (("06", 1 / 4), ("09", 3 / 8), ("12", 1 / 2), ("15", 5 / 8), ("19", 3 / 4),
                             ("25", 1), ("31", 5 / 4)):
            self.assertAlmostEqual(self.radius(f"insert: RNMG{size}0400"), inches * 25.4 / 2)
        self.assertEqual(self.radius("insert: RCMT1204M0"), 6)
        self.assertEqual(self.radius("insert: RCMX160600"), 8)
        # Version 1 demanded this radius.
        self.assertEqual(self.radius("insert: RNMG120400, RE: 6"), 6)

    def test_a_job_with_an_inch_round_insert_plans(self):
        self.assertEqual(self.ask("validate", PIN.with_name("inch-round-insert.yaml"))["unmachined"], [])

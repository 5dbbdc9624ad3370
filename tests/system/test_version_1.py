"""Files that release 1 wrote or shipped open whole, and its jobs still plan."""
import yaml

from harness import ROOT, Case

OLD = ROOT / "tests/data/v1"


class Version1(Case):
    def assert_agrees(self, listed, written, where):
        """Each value that both have is the same. Returns how many there are."""
        if isinstance(listed, dict) and isinstance(written, dict):
            return sum(self.assert_agrees(listed[key], written[key], f"{where}.{key}")
                       for key in listed.keys() & written.keys())
        if isinstance(listed, list):
            self.assertEqual(len(listed), len(written), where)
            return sum(self.assert_agrees(a, b, where) for a, b in zip(listed, written))
        if isinstance(written, float):
            self.assertAlmostEqual(listed, written, msg=where)
        else:
            self.assertEqual(listed, written, where)
        return 1

    def test_each_resolved_job_plans_the_whole_part_with_its_own_values(self):
        jobs = sorted(OLD.glob("*/job.yaml"))
        self.assertEqual(len(jobs), 6)
        for file in jobs:
            with self.subTest(file.parent.name):
                got = self.ask("plan", file, "--out", file.parent.name)
                self.assertEqual(got["unmachined"], [])
                old = yaml.safe_load(file.read_text())
                new = yaml.safe_load((self.folder / got["job"]).read_text())
                for key, value in old.items():
                    if key == "stations":  # A plan may load more tools.
                        self.assertEqual([each for each in value if each not in new[key]], [])
                    elif str(value).endswith(".step"):
                        self.assertTrue((file.parent / value).samefile(
                            self.folder / file.parent.name / new[key]))
                    else:
                        self.assertEqual(new[key], value, key)

    def test_the_job_that_init_wrote_plans_with_the_old_shop(self):
        got = self.ask("validate", OLD / "init.yaml", "--machine", OLD / "machines/fanuc.yaml",
                       "--material", OLD / "materials/steel-c45.yaml", "--tools", OLD / "tools.yaml")
        self.assertEqual(got["unmachined"], [])

    def test_machines_and_materials_keep_their_values(self):
        for kind, least in (("machine", 20), ("material", 8)):
            for file in sorted(OLD.glob(f"{kind}s/*.yaml")):
                with self.subTest(file.name):
                    listed = self.ask("list", f"{kind}s", f"--{kind}", file)[f"{kind}s"][0]
                    written = yaml.safe_load(file.read_text())
                    for key in ("unverified", "stations"):  # These are listed in another form.
                        written.pop(key, None)
                    compared = self.assert_agrees(listed, written, kind)
                    # A file that extends another states only what differs.
                    self.assertGreaterEqual(compared, 1 if "extends" in written else least)

    def test_every_tool_keeps_its_values(self):
        file = OLD / "tools.yaml"
        listed = {tool["id"]: tool for tool in self.ask("list", "tools", "--tools", file)["tools"]}
        for tool in yaml.safe_load(file.read_text())["tools"]:
            if "series" not in tool:
                self.assert_agrees(listed[tool["id"]], tool, tool["id"])

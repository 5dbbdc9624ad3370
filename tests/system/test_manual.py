"""What the README, the docs and the schemas say is so."""
import json
import re

import jsonschema
import yaml

from harness import BUILD, ROOT, SAMPLES, Case

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def schema(kind):
    return json.loads((ROOT / f"configs/schemas/{kind}.json").read_text())


class Manual(Case):
    def test_the_readmes_commands(self):
        (self.folder / "samples").symlink_to(SAMPLES)
        commands = re.findall(r"^    scripts/run (.*)", (ROOT / "README.md").read_text(), re.M)
        self.assertGreater(len(commands), 3)
        for command in commands:
            self.call("bash", "-c", f"'{BUILD}/turnmill' {command}")
        for page in self.folder.glob("out/*/report.html"):
            self.assertLess(page.stat().st_size, 5_000_000)

    def test_the_tutorial(self):
        (self.folder / "samples").symlink_to(SAMPLES)
        page = (ROOT / "docs/tutorial.md").read_text()
        inspect, plan, plan_edited, simulate = (
            ("bash", "-c", f"'{BUILD}/turnmill' {command}") for command in re.findall(r"^\$ turnmill (.*)", page, re.M))
        self.call(*inspect)
        self.assertIn("stud: complete", self.call(*plan).stdout)

        job = self.folder / "out/stud/job.yaml"

        def edit(operation, replacement):
            text, count = re.subn(rf"^(  - {{id: {operation},.*)}}\n", replacement, job.read_text(), flags=re.M)
            self.assertEqual(count, 1, operation)
            job.write_text(text)

        edit("mill-slot", "")
        edit("rough-outside", r"\1, cutting_speed: 180}\n")
        edit("thread-m20x1.5", r"  - {kind: stop, message: Measure the 28 mm seat}\n\1}\n")
        shown = self.call(*plan_edited).stdout
        for words in ("1 of 32 features are left", "180 m/min", "Stop: Measure the 28 mm seat"):
            self.assertIn(words, page)
            self.assertIn(words, shown)
        self.assertIn("no errors, no warnings", self.call(*simulate).stdout)
        edit("finish-outside", r"\1, feed: 0.5}\n")
        self.assertIn("operation finish-outside", self.call(*plan_edited, code=1).stderr)

    def test_the_examples_of_jobs_meet_the_schema(self):
        for name in ("operations", "workholding", "threads"):
            examples = re.findall(r"```yaml\n(.*?)```", (ROOT / f"docs/{name}.md").read_text(), re.S)
            self.assertTrue(examples, name)
            for example in examples:
                jsonschema.validate({"version": 1, **yaml.safe_load(example)}, schema("job"))

    def test_every_kind_of_operation_is_in_the_schema_and_the_manual(self):
        job = self.write("a.yaml", f"version: 1\npart: {SAMPLES}/shaft.step\noperations: [{{kind: qqqqqqqq}}]")
        kinds = set(self.ask("validate", job, code=2)["error"].split("The kinds are ")[1].rstrip(".").split(", "))
        listed = schema("job")["properties"]["operations"]["items"]["properties"]["kind"]["enum"]
        self.assertEqual(kinds, {kind.replace("-", "_") for kind in listed})
        for kind in kinds:
            self.assertIn(f"`{kind}`", (ROOT / "docs/operations.md").read_text())

    def test_links(self):
        for page in PAGES:
            for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / file if file else page
                self.assertTrue(target.exists(), f"{page.name}: {file}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                    names = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
                    self.assertIn(anchor, names, page.name)

    def test_shipped_and_written_files_meet_their_schemas(self):
        written = self.folder / self.ask("plan", SAMPLES / "stud.yaml")["job"]
        for kind, files in (("job", [written, *SAMPLES.glob("*.yaml")]),
                            ("machine", ROOT.glob("configs/machines/*")),
                            ("material", ROOT.glob("configs/materials/*")),
                            ("tools", [ROOT / "configs/tools.yaml"])):
            for file in files:
                jsonschema.validate(yaml.safe_load(file.read_text()), schema(kind))
            with self.assertRaises(jsonschema.ValidationError):
                jsonschema.validate({"version": 1, "tolerence": 1}, schema(kind))

    def test_the_schemas_name_the_keys_that_the_program_takes(self):
        calls = {"job": ("", "validate"), "machine": ("extends: mazak-integrex\n", "list", "machines", "--machine"),
                 "material": ("extends: steel-c45\n", "list", "materials", "--material")}
        for kind, (head, *call) in calls.items():
            top = schema(kind)["properties"]
            sections = {"qqqqqqqq: 1": top}
            if head:
                sections |= {f"{key}: {{qqqqqqqq: 1}}": each["properties"]
                             for key, each in top.items() if "properties" in each}
            for line, keys in sections.items():
                error = self.ask(*call, self.write("a.yaml", f"version: 1\n{head}{line}"), code=2)["error"]
                taken = set(error.split("Use one of: ")[1].rstrip(".").split(", "))
                self.assertEqual(taken, set(keys) - {"version", "extends", "unverified"}, line)

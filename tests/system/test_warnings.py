"""Dangerous programs are refused, and warnings reach those whom they concern, the worst first."""
import html

from harness import ROOT, SAMPLES, Case

FAULTS = ROOT / "tests/data/faults"


class Workholding(Case):
    def errors(self, *arguments):
        findings = self.ask("simulate", *arguments, code=1)["findings"]
        return [each for each in findings if each["severity"] == "error"]

    def test_programs_that_would_throw_the_work_are_refused(self):
        for name, stock, kind, words in (("part-tailstock", "40x300", "workholding", "pinches"),
                                         ("stock-over-swing", "450x100", "workholding", "swing"),
                                         ("whipping-bar", "20x600", "workholding", "whip"),
                                         ("part-long-heavy", "40x600", "loose_piece", "4.9 kg")):
            with self.subTest(name):
                errors = self.errors(FAULTS / f"{name}.nc", "--machine", "fanuc", "--stock",
                                     f"bar:{stock}", "--job", FAULTS / "turret.yaml")
                self.assertIn(words, " ".join(each["message"] for each in errors if each["kind"] == kind))

    def test_facing_into_a_blind_bore_frees_a_disc(self):
        errors = self.errors(FAULTS / "ring-1.nc", FAULTS / "ring-2.nc", "--job", FAULTS / "ring-job.yaml")
        lines = (FAULTS / "ring-2.nc").read_text().splitlines()
        self.assertEqual([lines[each["line"] - 1] for each in errors if each["kind"] == "loose_piece"],
                         ["G1 X-3.2 F0.43"])


class Warnings(Case):
    def test_the_worst_comes_first_everywhere_and_the_operator_is_told(self):
        job = self.write("job.yaml", f"version: 1\npart: {SAMPLES}/handle.step\nmachine: fanuc\n"
                         "strategy: turning\nbroken_chips: true\nprogram_number: 9001\n")
        done = self.turnmill("plan", job)
        got = self.ask("plan", job)
        warnings = got["warnings"]
        self.assertEqual(done.stderr.splitlines(), [f"warning: {line}" for line in warnings])
        self.assertEqual(len(set(warnings)), len(warnings))
        labels = ("Safety: ", "Quality: ", "Tool life: ", "")
        ranks = [next(i for i, label in enumerate(labels) if line.startswith(label)) for line in warnings]
        self.assertEqual(ranks, sorted(ranks))
        self.assertEqual((ranks[0], ranks[-1]), (0, 3))

        page = html.unescape((self.folder / got["report"]).read_text())
        places = [page.index(line) for line in warnings]
        self.assertEqual(places, sorted(places))
        sheet = page[page.index("<section id='sheet'>"):]
        self.assertIn("falls free", sheet[sheet.index("Take care"):sheet.index("<h3>Tools")])
        heads = [(self.folder / name).read_text().split("G21")[0] for name in got["programs"]]
        self.assertEqual(sum("FALLS FREE" in head for head in heads), 1)

"""What `inspect` and `init` say of a model's PMI, and of diameters at the middle of a fit."""
import re

from harness import SAMPLES, Case

SHAFT = (SAMPLES / "shaft.step").read_text()


def with_fit(radius, letter, grade):
    """The shaft, with a fit on its cylinder of that radius and a roundness tolerance."""
    surface = re.search(rf"(#\d+) = CYLINDRICAL_SURFACE\('',#\d+,{radius}\.\)", SHAFT)[1]
    face = re.search(rf"(#\d+) = ADVANCED_FACE\([^;]*{surface},\.[TF]\.\)", SHAFT)[1]
    head, tail = SHAFT.rsplit("ENDSEC;", 1)
    return f"""{head}#9001 = (LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
#9002 = SHAPE_ASPECT('','',$,.T.);
#9003 = GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#9002,$,{face});
#9004 = DIMENSIONAL_SIZE(#9002,'diameter');
#9005 = MEASURE_REPRESENTATION_ITEM('nominal value',LENGTH_MEASURE({2 * radius}.),#9001);
#9006 = SHAPE_DIMENSION_REPRESENTATION('',(#9005),$);
#9007 = DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#9004,#9006);
#9008 = LIMITS_AND_FITS('{letter}','shaft','{grade}','');
#9009 = PLUS_MINUS_TOLERANCE(#9008,#9004);
#9010 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-2),#9001);
#9011 = ROUNDNESS_TOLERANCE('','',#9010,#9002);
ENDSEC;{tail}"""


class Pmi(Case):
    def job_for(self, step):
        return (self.folder / self.ask("init", self.write("part.step", step))["job"]).read_text()

    def test_a_plan_keeps_the_models_fit_unless_the_job_has_its_own(self):
        file = self.write("part.step", with_fit(21, "k", 6))
        plan = self.ask("plan", file)
        self.assertEqual([(each["feature"], each["lower"], each["upper"], each["measured"]) for each in plan["sizes"]],
                         [(5, 42.002, 42.018, 42.01)])
        self.assertIn("roundness 0.01", " ".join(plan["warnings"]))
        job = self.write("job.yaml", "version: 1\npart: part.step\nfeatures: [{id: 5, tolerance: h6}]\n")
        self.assertEqual(self.ask("validate", job)["sizes"][0]["measured"], 41.992)

    def test_inspect_gives_a_fits_limits_and_lists_what_is_not_used(self):
        file = self.write("part.step", with_fit(21, "k", 6))
        part = self.ask("inspect", file)
        self.assertEqual([(each["id"], each["fit"], each["limits"]) for each in part["features"] if "limits" in each],
                         [(5, "k6", [42.002, 42.018])])
        self.assertEqual(part["pmi"], [{"text": "Ø42 k6", "features": [5], "used": True},
                                       {"text": "roundness 0.01", "features": [5], "used": False}])
        self.assertRegex(self.turnmill("inspect", file).stdout,
                         r"(?s)Ø42 k6 +Ø42.0020 to 42.0180.*not used.*roundness 0.01")

    def test_a_fit_that_the_tables_lack_has_no_limits(self):
        file = self.write("part.step", with_fit(21, "j", 11))
        self.assertNotIn("limits", self.ask("inspect", file)["features"][4])
        self.assertIn("an unknown fit", self.turnmill("inspect", file).stdout)

    def test_init_shows_the_pmi_as_comments(self):
        self.assertRegex(self.job_for(with_fit(21, "k", 6)), r"\n# +5 +Ø42 k6 ")

    def test_init_suggests_the_fit_whose_middle_is_modelled(self):
        job = self.job_for(re.sub(r"(?<=[(,])21\.(?=[,)])", "21.005", SHAFT))
        self.assertEqual(re.findall(r"#   - (\{.*tolerance.*\}) .* middle of (.*)", job),
                         [("{id: 5, tolerance: [-0.008, 0.008]}", "42 k6")])

    def test_init_suggests_no_fit_for_round_sizes(self):
        self.assertNotIn("middle of", self.job_for(SHAFT))

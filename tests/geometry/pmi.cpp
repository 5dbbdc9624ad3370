// Semantic PMI, written here as entities onto a generated STEP file.
#include <fmt/core.h>

#include <BRepBuilderAPI_Copy.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <TopExp_Explorer.hxx>
#include <catch2/catch.hpp>
#include <fstream>
#include <sstream>

#include "geometry/pmi/annotation.hpp"
#include "geometry/pmi/entities.hpp"
#include "tests/geometry/solids.hpp"

namespace turnmill::geometry::testing {
namespace {

using Catch::Contains;

/// A Ø25.4 seat, a Ø50 collar with a Ø6 hole, and a Ø12 bore.
TopoDS_Shape collared_bush() {
  return bar(12.7, 40) + rod({0, 0, -40}, gp::DZ(), 25, 10) - bar(6, 40) -
         rod({19, 0, -40}, gp::DZ(), 3, 10);
}

/// A model's STEP text, to which entities are added. Each call returns the new one's "#n".
class AnnotatedModel {
 public:
  explicit AnnotatedModel(const TopoDS_Shape& shape = collared_bush(),
                          const std::string& unit = "MM")
      : scale_(unit == "INCH" ? 25.4 : 1) {
    const ScratchFile file;
    samples::write_step(shape, file.path(), {unit, "AP242DIS"});
    std::ostringstream text;
    text << std::ifstream(file.path()).rdbuf();
    model_ = text.str();
    mm = add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))");
    inch =
        add("(CONVERSION_BASED_UNIT('inch'," + length(25.4, mm) + ") LENGTH_UNIT() NAMED_UNIT($))");
  }

  std::string add(const std::string& entity) {
    entities.push_back(fmt::format("#{} = {};\n", ++last_, entity));
    return fmt::format("#{}", last_);
  }

  std::string length(double value, const std::string& unit) {
    return add(fmt::format("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({:f}),{})", value, unit));
  }

  /// The faces of the cylinder of a diameter in mm.
  std::vector<int> faces(double diameter) const {
    const pmi::Entities all(model_);
    std::vector<int> labels;
    for (const auto& [label, entity] : all.all()) {
      if (entity.is("CYLINDRICAL_SURFACE") &&
          2 * scale_ * entity.attribute("", 2).number == Approx(diameter)) {
        for (const pmi::Entity* face : all.users(label)) labels.push_back(face->label);
      }
    }
    return labels;
  }

  /// A shape aspect that groups one for each of those faces.
  std::string cylinder(double diameter) {
    std::string group = add("COMPOSITE_SHAPE_ASPECT('it''s; #1',$,$,.T.)");
    for (const int face : faces(diameter)) {
      const std::string member = add("SHAPE_ASPECT('',$,$,.T.) /* #2 = ; */");
      add(fmt::format("GEOMETRIC_ITEM_SPECIFIC_USAGE('','',{},$,#{})", member, face));
      add(fmt::format("SHAPE_ASPECT_RELATIONSHIP('','',{},{})", group, member));
    }
    return group;
  }

  std::string value(const std::string& name, double number, const std::string& unit) {
    return add(fmt::format(
        "(LENGTH_MEASURE_WITH_UNIT() MEASURE_REPRESENTATION_ITEM()\n"
        "MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE({:f}),{}) REPRESENTATION_ITEM('{}'))",
        number, unit, name));
  }

  std::string dimension(const std::string& entity, const std::string& values) {
    std::string label = add(entity);
    const std::string shown = add("SHAPE_DIMENSION_REPRESENTATION('',(" + values + "),$)");
    add(fmt::format("DIMENSIONAL_CHARACTERISTIC_REPRESENTATION({},{})", label, shown));
    return label;
  }

  std::string diameter(double modelled, double nominal, const std::string& unit) {
    const std::string size = "DIMENSIONAL_SIZE(" + cylinder(modelled) + ",'diameter')";
    return dimension(size, value("nominal value", nominal, unit));
  }

  void deviate(const std::string& size, double lower, double upper, const std::string& unit) {
    const std::string low = length(lower, unit);
    tolerate(size, "TOLERANCE_VALUE(" + low + "," + length(upper, unit) + ")");
  }

  void tolerate(const std::string& size, const std::string& range) {
    add("PLUS_MINUS_TOLERANCE(" + add(range) + "," + size + ")");
  }

  std::string datum(const std::string& letter, double diameter) {
    std::string label = add("DATUM('',$,$,.F.,'" + letter + "')");
    add("SHAPE_ASPECT_RELATIONSHIP('',''," + cylinder(diameter) + "," + label + ")");
    return label;
  }

  std::string frame(const std::string& base) {
    const std::string compartment = add("DATUM_REFERENCE_COMPARTMENT('',$,$,.F.," + base + ",$)");
    return add("DATUM_SYSTEM('',$,$,.F.,(" + compartment + "))");
  }

  std::string text() const {
    std::string added;
    for (const std::string& entity : entities) added += entity;
    return std::string(model_).insert(model_.rfind("ENDSEC;"), added);
  }

  Part read(const ReadOptions& options = {}) const {
    return read_part(ScratchFile(text()).path(), options);
  }

  std::string mm;
  std::string inch;
  std::vector<std::string> entities;

 private:
  double scale_;
  std::string model_;
  int last_ = 90000;
};

Feature round_feature(const Part& part, double diameter) {
  const auto found = std::ranges::find_if(part.features, [&](const Feature& feature) {
    return (feature.kind == FeatureKind::cylinder || feature.kind == FeatureKind::hole) &&
           2 * feature.radius == Approx(diameter);
  });
  REQUIRE(found != part.features.end());
  return *found;
}

void check_limits(const Part& part, double diameter, double lower, double upper) {
  const std::optional<DrawnSize> size = round_feature(part, diameter).size;
  REQUIRE(size);
  CHECK(size->nominal + size->lower == Approx(lower).epsilon(1e-9));
  CHECK(size->nominal + size->upper == Approx(upper).epsilon(1e-9));
}

TEST_CASE("deviations, limits, a radius and a fit reach their features, and survive flipping") {
  AnnotatedModel model;
  model.deviate(model.diameter(50, 50, model.mm), -0.05, -0.02, model.mm);
  model.dimension("DIMENSIONAL_SIZE(" + model.cylinder(25.4) + ",'diameter')",
                  model.value("lower limit", 25.38, model.mm) + "," +
                      model.value("upper limit", 25.41, model.mm));
  model.deviate(model.dimension("DIMENSIONAL_SIZE(" + model.cylinder(12) + ",'radius')",
                                model.value("nominal value", 6, model.mm)),
                -0.01, 0.01, model.mm);
  model.tolerate(model.diameter(6, 6, model.mm),
                 GENERATE("LIMITS_AND_FITS('H','hole','7','')", "LIMITS_AND_FITS('H7','','','')",
                          "LIMITS_AND_FITS('h','hole','IT7','')"));
  const Part read = model.read();
  for (const Part& part : {read, flipped(read)}) {
    check_limits(part, 50, 49.95, 49.98);
    check_limits(part, 25.4, 25.38, 25.41);
    check_limits(part, 12, 11.98, 12.02);
    CHECK(round_feature(part, 6).size.value().fit == "H7");
    std::vector<std::string> texts;
    for (const PmiItem& item : part.pmi) {
      CHECK(item.is_feature_size);
      texts.push_back(item.text);
    }
    CHECK(texts ==
          std::vector<std::string>{"Ø50 -0.02/-0.05", "Ø25.38 to 25.41", "R6 ±0.01", "Ø6 H7"});
    CHECK(part.pmi.at(3).features == std::vector{round_feature(part, 6).id});
  }
}

TEST_CASE("each value of PMI is read in its own unit") {
  AnnotatedModel model(collared_bush(), GENERATE("MM", "INCH"));
  model.deviate(model.diameter(25.4, 1, model.inch), -0.001, 0.002, model.inch);
  const std::string metre = model.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.))");
  model.deviate(model.diameter(50, 0.05, metre), -0.001, 0, model.inch);
  const Part part = model.read();
  check_limits(part, 25.4, 25.3746, 25.4508);
  check_limits(part, 50, 49.9746, 50);
  CHECK(part.pmi.at(0).text == "Ø25.4 +0.0508/-0.0254 (1 +0.002/-0.001 in)");
}

TEST_CASE("the halves of a split cylinder carry one size") {
  ShapeUpgrade_ShapeDivideClosed halves(collared_bush());
  halves.Perform();
  AnnotatedModel model(halves.Result());
  REQUIRE(model.faces(25.4).size() == 2);
  model.deviate(model.diameter(25.4, 25.4, model.mm), -0.1, 0, model.mm);
  const Part part = model.read();
  check_limits(part, 25.4, 25.3, 25.4);
  CHECK(part.pmi.at(0).features == std::vector{round_feature(part, 25.4).id});
}

TEST_CASE("PMI finds faces that had to be sewn") {
  const TopoDS_Shape solid = bar(5, 20);
  std::vector<TopoDS_Shape> loose;
  for (TopExp_Explorer each(solid, TopAbs_FACE); each.More(); each.Next()) {
    loose.push_back(BRepBuilderAPI_Copy(each.Current()));
  }
  AnnotatedModel model(compound(loose));
  model.deviate(model.diameter(10, 10, model.mm), -0.1, 0, model.mm);
  check_limits(model.read(), 10, 9.9, 10);
}

TEST_CASE("a run-out has its datum features, and other PMI is listed") {
  AnnotatedModel model;
  const std::string a = model.datum("A", 12);
  const std::string b = model.datum("B", 50);
  const auto element = [&](const std::string& datum) {
    return model.add("DATUM_REFERENCE_ELEMENT($,$,$,.F.," + datum + ",$)");
  };
  const std::string seat = model.length(0.05, model.mm) + "," + model.cylinder(25.4);
  model.add("CIRCULAR_RUNOUT_TOLERANCE('',''," + seat + ",(" + model.frame(a) + "))");
  model.add("(GEOMETRIC_TOLERANCE('',''," + seat + ") GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((" +
            model.frame("COMMON_DATUM_LIST((" + element(a) + "," + element(b) + "))") +
            ")) GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.FREE_STATE.)) TOTAL_RUNOUT_TOLERANCE())");
  model.add("ROUNDNESS_TOLERANCE('',''," + seat + ")");
  model.deviate(model.dimension("DIMENSIONAL_LOCATION('linear distance',''," + model.cylinder(12) +
                                    "," + model.cylinder(6) + ")",
                                model.value("nominal value", 19, model.mm)),
                -0.1, 0.1, model.mm);
  const Part part = model.read();
  const auto id = [&](double diameter) { return round_feature(part, diameter).id; };
  REQUIRE(part.pmi.size() == 4);
  CHECK(part.pmi[0].text == "distance 19 ±0.1");
  CHECK(part.pmi[0].features == std::vector{id(12), id(6)});
  CHECK(part.pmi[1].text == "circular run-out 0.05 to A");
  CHECK(part.pmi[1].features == std::vector{id(25.4)});
  CHECK(part.pmi[1].datums == std::vector{id(12)});
  CHECK(part.pmi[2].text == "total run-out 0.05 to A-B, free state");
  CHECK(part.pmi[2].datums == std::vector{id(50), id(12)});
  CHECK(part.pmi[3].text == "roundness 0.05");
  CHECK(std::ranges::none_of(part.pmi, &PmiItem::is_feature_size));
}

TEST_CASE("a size that a feature cannot take is left off it, with the cause") {
  AnnotatedModel model;
  model.deviate(model.diameter(50, 48, model.mm), -0.1, 0.1, model.mm);
  model.tolerate(model.diameter(25.4, 25, model.mm), "LIMITS_AND_FITS('k','shaft','6','')");
  model.tolerate(model.diameter(12, 12, model.mm), "LIMITS_AND_FITS('h','shaft','6','')");
  model.tolerate(model.diameter(12, 12, model.mm), "LIMITS_AND_FITS('Q','hole','77','')");
  model.deviate(model.diameter(12, 12, model.mm), 0.1, -0.1, model.mm);
  model.deviate(model.diameter(6, 6, model.mm), 0, 0.2, model.mm);
  model.deviate(model.diameter(6, 6, model.mm), 0, 0.1, model.mm);
  const Part part = model.read();
  const std::array causes{"is Ø50 in the model", "is Ø25.4 in the model", "the fit of a bore",
                          "no ISO 286 class",    "is not below",          "another size"};
  for (std::size_t i = 0; i < causes.size(); ++i) {
    CHECK_THAT(part.pmi.at(i).text, Contains(causes[i]));
    CHECK(!part.pmi[i].is_feature_size);
  }
  for (const double diameter : {50.0, 25.4, 12.0}) CHECK(!round_feature(part, diameter).size);
  check_limits(part, 6, 6, 6.1);
}

TEST_CASE("an assembly's PMI stays with its own solid") {
  AnnotatedModel model(compound({bar(5, 20), rod({50, 0, 0}, gp::DX(), 8, 30)}));
  model.deviate(model.diameter(16, 16, model.mm), -0.1, 0, model.mm);
  CHECK(model.read({.solid = 1}).pmi.empty());
  check_limits(model.read({.solid = 2}), 16, 15.9, 16);
}

TEST_CASE("broken PMI never stops the reading of a part, nor gives other limits") {
  AnnotatedModel whole(bar(10, 30));
  whole.deviate(whole.diameter(20, 20, whole.mm), -0.002, 0, whole.inch);
  whole.add("TOTAL_RUNOUT_TOLERANCE('',''," + whole.length(0.05, whole.mm) + "," +
            whole.cylinder(20) + ",(" + whole.frame(whole.datum("A", 20)) + "))");
  int not_understood = 0;
  for (std::size_t i = 0; i < whole.entities.size(); ++i) {
    const std::string& entity = whole.entities[i];
    const std::string label = entity.substr(0, entity.find(' '));
    const std::string head = entity.substr(0, entity.find('(') + 1);
    // Missing, emptied, referring to itself, and cut short.
    for (const std::string& broken :
         {std::string(), head + ");\n", head + fmt::format("{0},{0},{0},{0},{0});\n", label),
          head + ";\n"}) {
      CAPTURE(entity, broken);
      AnnotatedModel model = whole;
      model.entities[i] = broken;
      const Part part = model.read();
      CHECK(part.volume == Approx(pi * 100 * 30));
      if (round_feature(part, 20).size) check_limits(part, 20, 19.9492, 20);
      not_understood += std::ranges::any_of(part.pmi, [](const PmiItem& item) {
        return item.text.find("not understood") != std::string::npos;
      });
    }
  }
  CHECK(not_understood > std::ssize(whole.entities));
}

TEST_CASE("a missing entity of PMI is named") {
  AnnotatedModel model;
  model.tolerate(model.diameter(50, 50, model.mm), "TOLERANCE_VALUE(#99998,#99999)");
  const Part part = model.read();
  CHECK(part.pmi.at(0).text == "Ø50: not understood, as #99998 is missing");
  CHECK(!round_feature(part, 50).size);
}

TEST_CASE("the PMI of a part that is not turned can still be read") {
  AnnotatedModel model(block({-10, -10, -4}, {70, 10, 0}) - bar(3, 4));
  model.tolerate(model.diameter(6, 6, model.mm), "LIMITS_AND_FITS('G6','hole','','')");
  CHECK_THROWS_AS(model.read(), ShapeError);
  CHECK(read_annotations(ScratchFile(model.text()).path()).at(0).diameter.value().fit == "G6");
}

}  // namespace
}  // namespace turnmill::geometry::testing

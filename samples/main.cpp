// Writes the sample parts: make_samples DIRECTORY
#include <exception>
#include <iostream>

#include "samples/model.hpp"
#include "samples/solids.hpp"

namespace {

using namespace turnmill::samples;

/// A Ø180 body between two Ø60 journals: most of the bar's ends becomes chips.
Sketch roll() {
  Sketch sketch({0, 0});
  sketch.line_to(28.5, 0).line_to(30, -1.5).line_to(30, -25);
  sketch.line_to(37.5, -45).line_to(37.5, -60);
  sketch.line_to(88, -60).line_to(90, -62).line_to(90, -198).line_to(88, -200);
  sketch.line_to(37.5, -200).line_to(37.5, -215).line_to(30, -235);
  sketch.line_to(30, -258.5).line_to(28.5, -260).line_to(0, -260);
  return sketch;
}

/// Steps of Ø32, Ø42 and Ø52, a taper, and a Ø70 collar behind a fillet.
Sketch shaft() {
  Sketch sketch({0, 0});
  sketch.line_to(15, 0).line_to(16, -1).line_to(16, -18);
  sketch.line_to(21, -18).line_to(21, -34).line_to(26, -52).line_to(26, -68).bend(2, -90);
  sketch.line_to(34, -70).line_to(35, -71).line_to(35, -100);
  sketch.line_to(22.5, -100).line_to(22.5, -129).line_to(21.5, -130).line_to(0, -130);
  return sketch;
}

/// A Ø140 disc with a tapered hub, a Ø40 bore and a Ø50 counterbore.
Sketch flange() {
  Sketch sketch({26, 0});
  sketch.line_to(34, 0).line_to(35, -1).line_to(35, -16).line_to(42, -34);
  sketch.line_to(69, -34).line_to(70, -35).line_to(70, -52).line_to(20, -52);
  sketch.line_to(20, -18).line_to(25, -18).line_to(25, -1);
  return sketch;
}

/// A Ø30 ball, a hollow neck and a swelling grip, all tangent, on a Ø36 collar.
Sketch handle() {
  Sketch sketch({0, 0});
  sketch.bend(15, 115).bend(30, -40).ahead(12).bend(70, 27).bend(12, -12);
  const double end = std::round(sketch.pen().z) - 4;
  sketch.line_to(sketch.pen().r, end).line_to(18, end).line_to(18, end - 12).line_to(0, end - 12);
  return sketch;
}

/// A Ø100.6 journal, 50 long, on a Ø160 body: 29.7 mm of allowance on the radius.
Sketch journal() {
  Sketch sketch({0, 0});
  sketch.line_to(50.3, 0).line_to(50.3, -50).line_to(80, -50).line_to(80, -110).line_to(0, -110);
  return sketch;
}

/// The shaft's forging: 2.5 mm all over, with draft, and a Ø50 tail for the jaws.
Sketch shaft_forging() {
  Sketch sketch({0, 2.5});
  sketch.line_to(21, 2.5).line_to(24, -33).line_to(28.5, -50).line_to(29, -67);
  sketch.line_to(37.5, -67.5).line_to(37.5, -102.5).line_to(25, -103);
  sketch.line_to(25, -132.5).line_to(0, -132.5);
  return sketch;
}

/// A Ø20 nose for a thread, with its relief; a Ø28 seat with an O-ring groove and a keyway; a
/// hexagon of 36 across flats; and a Ø24 tail with a circlip groove and a cross hole.
TopoDS_Shape stud() {
  Sketch sketch({0, 0});
  sketch.line_to(8.5, 0).line_to(10, -1.5).line_to(10, -16);
  sketch.line_to(8.8, -16).line_to(8.8, -20).line_to(13, -20).line_to(14, -21);
  sketch.line_to(14, -25).line_to(12, -25).line_to(12, -28.5).line_to(14, -28.5).line_to(14, -56);
  sketch.line_to(18, -56).line_to(20.5, -57.5).line_to(20.5, -66.5).line_to(18, -68);
  sketch.line_to(12, -68).line_to(12, -84).line_to(11, -84).line_to(11, -86.2).line_to(12, -86.2);
  sketch.line_to(12, -89).line_to(11, -90).line_to(0, -90);
  const gp_Dir up(1, 0, 0);
  const TopoDS_Shape keyway = block({10, -4, -48}, {20, 4, -36}) + rod({10, 0, -48}, up, 4, 10) +
                              rod({10, 0, -36}, up, 4, 10);
  return (spun(sketch.closed()) & hexagon(36, 90)) - keyway - rod({-15, 0, -77}, up, 2.5, 30);
}

/// Ø40 journals, and a Ø44 pin with a throw of 12 between two Ø76 webs.
TopoDS_Shape crank() {
  Sketch sketch({0, 0});
  sketch.line_to(19, 0).line_to(20, -1).line_to(20, -25).line_to(37, -25).line_to(38, -26);
  sketch.line_to(38, -84).line_to(37, -85).line_to(20, -85).line_to(20, -119);
  sketch.line_to(19, -120).line_to(0, -120);
  const gp_Dir along(0, 0, 1);
  return spun(sketch.closed()) -
         (rod({0, 0, -70}, along, 40, 30) - rod({12, 0, -70}, along, 22, 30));
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 2) {
    std::cerr << "usage: make_samples DIRECTORY\n";
    return 2;
  }
  try {
    const std::filesystem::path directory = arguments[1];
    for (const auto& [name, sketch] : {std::pair{"roll.step", roll()},
                                       {"shaft.step", shaft()},
                                       {"flange.step", flange()},
                                       {"handle.step", handle()},
                                       {"journal.step", journal()},
                                       {"shaft-forging.step", shaft_forging()}}) {
      write_step(spun(sketch.closed()), directory / name);
    }
    write_step(stud(), directory / "stud.step");
    write_step(crank(), directory / "crank.step");
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

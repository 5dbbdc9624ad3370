// What viewer/data.ts describes, as JSON in gzip in base 64.
#include <zlib.h>

#include <nlohmann/json.hpp>
#include <set>

#include "geometry/milled.hpp"
#include "report/html/sections.hpp"
#include "report/json.hpp"
#include "shop/shapes.hpp"
#include "shop/text.hpp"
#include "simulator/checks/gauge.hpp"
#include "simulator/checks/machine_rules.hpp"
#include "simulator/path.hpp"
#include "simulator/tools/contour.hpp"

namespace turnmill::report {
namespace {

using geometry::Point;
using geometry::Polygon;

double to_thousandths(double value) { return std::round(1000 * value) / 1000 + 0.0; }

Json loop_json(const Polygon& loop) {
  Json flat = Json::array();
  for (const Point p : loop) {
    flat.push_back(to_thousandths(p.r));
    flat.push_back(to_thousandths(p.z));
  }
  return flat;
}

Json sections_json(const std::vector<simulator::Loops>& sections) {
  Json all = Json::array();
  for (const simulator::Loops& loops : sections) {
    Json& section = all.emplace_back(Json::array());
    for (const Polygon& loop : loops) section.push_back(loop_json(loop));
  }
  return all;
}

Json bodies_json(const std::vector<simulator::Body>& bodies) {
  Json all = Json::array();
  for (const auto& [name, loop] : bodies)
    all.push_back({{"name", name}, {"loop", loop_json(loop)}});
  return all;
}

Json fan_json(const simulator::Fan& fan) {
  Json angles = Json::array();
  for (const double angle : fan.angles) angles.push_back(to_thousandths(angle));
  return {{"angles", angles}, {"sections", fan.sections}};
}

std::vector<simulator::Body> bodies_of(const shop::Tool& tool, const shop::Machine& machine) {
  std::vector<simulator::Body> bodies;
  if (!tool.spins()) {
    shop::InsertShape shape = shop::insert_shape(tool, machine);
    shape.body.insert(shape.body.begin(), shape.edge);
    for (const shop::Outline& outline : shape.body) {
      Polygon loop;
      simulator::Contour(outline).sweep({}, {}, loop);
      bodies.push_back({outline.name, geometry::thinned(loop, 0.02)});
    }
    return bodies;
  }
  const shop::Cutter& cutter = tool.cutter;
  const double corner = tool.corner_radius;
  const double point = tool.kind == shop::ToolKind::drill
                           ? cutter.radius / std::tan(cutter.point_angle / 2)
                       : cutter.lead_width > 0 ? cutter.edge_length
                                               : 0;
  const double end = std::max(cutter.edge_length, point);
  Polygon edges{{0, 0}, {0, end}, {cutter.radius, end}};
  const geometry::Segment round{{cutter.radius, point + corner},
                                {cutter.radius - corner, point},
                                corner > 0 ? shop::pi / 2 : 0};
  for (const Point p : geometry::flatten({round}, 0.02)) edges.push_back(p);
  if (cutter.lead_width > 0) edges.push_back({tool.end_radius(), 0});
  bodies.push_back({"edges", edges});
  for (const auto& [name, radius, from, to] : shop::cutter_body(tool, machine)) {
    bodies.push_back({name, {{0, from}, {0, to}, {radius, to}, {radius, from}}});
  }
  return bodies;
}

Json track_json(const Dossier& dossier, std::set<int>& stations) {
  const shop::Machine& machine = dossier.job.machine;
  constexpr std::array keys{"time", "program", "line", "feed", "station", "rpm",
                            "x",    "y",       "z",    "c",    "b"};
  std::array<std::vector<double>, keys.size()> columns;
  double program = 0;
  const auto add = [&](const simulator::Motion& motion, double share) {
    const simulator::Pose pose = pose_at(motion, share);
    const shop::Station* const station = dossier.job.station(motion.state.station);
    const bool spins = station != nullptr && station->tool.spins();
    const double mounted = spins && station->mount == shop::Mount::radial ? shop::pi / 2 : 0;
    const int number = station != nullptr ? station->number : motion.state.station;
    stations.insert(number);
    const std::array<double, keys.size()> row{
        60 * std::lerp(motion.begins, motion.ends, share),
        program,
        1.0 * motion.line,
        at_feed(motion) ? 1.0 : 0,
        1.0 * number,
        std::round(motion.state.main.direction * main_rpm(motion.state, pose.tip.x, machine)),
        pose.tip.x,
        pose.tip.y,
        pose.tip.z,
        pose.c,
        spins && machine.b_travel ? pose.b : mounted};
    for (std::size_t i = 0; i < row.size(); ++i) columns.at(i).push_back(to_thousandths(row.at(i)));
  };
  for (const simulator::Trace::Program& each : dossier.result.trace.programs) {
    add(each.motions.empty() ? simulator::Motion{.line = 1} : each.motions.front(), 0);
    for (const simulator::Motion& motion : each.motions) {
      const int count = std::min(chord_count(motion, 0.02), 24);
      for (int i = 1; i <= count; ++i) add(motion, 1.0 * i / count);
    }
    ++program;
  }
  // A program with no move has no time of its own.
  for (std::size_t i = 1; i < columns[0].size(); ++i)
    columns[0][i] = std::max(columns[0][i], columns[0][i - 1]);
  Json track;
  for (std::size_t i = 0; i < keys.size(); ++i) track[keys.at(i)] = columns.at(i);
  return track;
}

Json shape_json(const geometry::Part& part) {
  const double tolerance = (part.length + part.max_radius) / 1000;
  Json json{{"length", part.length}, {"loops", Json::array()}, {"facets", Json::array()}};
  for (const geometry::Path& loop : part.envelope)
    json["loops"].push_back(loop_json(flatten(loop, tolerance)));
  const auto facets = surface_facets(part, tolerance);
  constexpr std::size_t most_facets = 40'000;  // About a megabyte; beyond, the envelope stands in.
  if (facets.size() > most_facets) return json;
  Json& flat = json["facets"];
  for (const auto& facet : facets) {
    for (const auto& [x, y, z] : facet) {
      for (const double value : {x, y, z}) flat.push_back(to_thousandths(value));
    }
  }
  return json;
}

Json finish_json(simulator::Finish finish, double tolerance) {
  for (auto& section : finish.deviations) {
    for (auto& loop : section) std::ranges::transform(loop, loop.begin(), to_thousandths);
  }
  Json json = fan_json(finish.fan);
  json["loops"] = sections_json(finish.sections);
  json["deviations"] = finish.deviations;
  json["tolerance"] = tolerance;
  json["gougeLimit"] = simulator::Gauge::gouge_limit;
  Json& spots = json["spots"] = Json::array();
  constexpr std::size_t most_spots = 20'000;
  for (std::size_t i = 0; i < finish.spots.size(); i += finish.spots.size() / most_spots + 1) {
    const auto& [at, deviation] = finish.spots[i];
    spots.push_back({to_thousandths(at.x), to_thousandths(at.y), to_thousandths(at.z),
                     to_thousandths(deviation)});
  }
  return json;
}

std::string gzipped(std::string bytes) {
  constexpr int quick = 3;
  constexpr int gzip_window = 15 + 16;
  z_stream stream{};
  if (deflateInit2(&stream, quick, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - i);
    unsigned group = 0;
    for (std::size_t k = 0; k < count; ++k)
      group |= static_cast<unsigned>(static_cast<unsigned char>(bytes[i + k])) << (16 - 8 * k);
    for (std::size_t k = 0; k < 4; ++k)
      text += k <= count ? digits[(group >> (18 - 6 * k)) % 64] : '=';
    if (i % 90 == 87) text += '\n';  // Mail breaks longer lines.
  }
  return text;
}

}  // namespace

std::string playback_data(const Dossier& dossier) {
  std::set<int> stations;
  Json json{{"tools", Json::array()}};
  json["track"] = track_json(dossier, stations);
  json["sections"] = sections_json(dossier.playback.sections);
  for (std::size_t i = 0; i < dossier.programs.size(); ++i) {
    const simulator::ProgramText& program = dossier.programs[i];
    json["programs"].push_back({{"name", shop::as_utf8(program.name)},
                                {"lines", shop::lines_of(shop::as_utf8(program.text))},
                                {"turnedOver", dossier.turned_over(i)}});
  }
  for (const shop::Station& station : dossier.job.loaded_stations()) {
    if (!stations.contains(station.number)) continue;
    const shop::Tool& tool = station.tool;
    json["tools"].push_back({{"station", station.number},
                             {"id", tool.id},
                             {"spins", tool.spins()},
                             {"thickness", tool.insert.shank / (tool.insert.inside ? 2 : 1)},
                             {"bodies", bodies_json(bodies_of(tool, dossier.job.machine))}});
  }
  for (const auto& holding : dossier.playback.holdings)
    json["holdings"].push_back(bodies_json(holding));
  for (const simulator::Playback::Frame& frame : dossier.playback.frames) {
    Json& entry = json["frames"].emplace_back(fan_json(frame.stock));
    entry["time"] = to_thousandths(60 * frame.time);
    entry["program"] = frame.program;
    entry["holding"] = frame.holding;
  }
  if (dossier.part) json["part"] = shape_json(*dossier.part);
  if (const auto& finish = dossier.result.trace.finish)
    json["finish"] = finish_json(*finish, dossier.job.tolerance);
  return base64(gzipped(json.dump(-1, ' ', false, Json::error_handler_t::replace)));
}

}  // namespace turnmill::report

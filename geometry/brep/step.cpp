// From a STEP file to one closed solid.
#include <fmt/core.h>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Interface_Check.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <OSD.hxx>
#include <STEPControl_Reader.hxx>
#include <ShapeFix_Solid.hxx>
#include <Standard_ErrorHandler.hxx>
#include <StepData_StepModel.hxx>
#include <StepShape_FaceSurface.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Solid.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <algorithm>
#include <charconv>
#include <csignal>
#include <map>
#include <mutex>
#include <set>
#include <sstream>

#include "geometry/brep/poles.hpp"
#include "geometry/brep/solid.hpp"
#include "geometry/brep/text.hpp"
#include "geometry/part.hpp"

namespace turnmill::geometry {
namespace {

/// Gaps up to this are closed between loose faces: a fifth of a usual finishing tolerance.
constexpr double sewing_tolerance = 0.01;

/// While it lives, OpenCASCADE prints nothing, and a fault inside it becomes an exception.
class KernelScope {
 public:
  KernelScope() : printers_(Message::DefaultMessenger()->Printers()) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
    for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], nullptr, &actions_[i]);
    OSD::SetSignal(OSD_SignalMode_Set, false);
    // It also takes the user's interrupts, which it must not keep.
    for (std::size_t i = 0; i < interrupts; ++i) sigaction(signals[i], &actions_[i], nullptr);
  }
  KernelScope(const KernelScope&) = delete;
  KernelScope& operator=(const KernelScope&) = delete;
  ~KernelScope() {
    for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &actions_[i], nullptr);
    Message::DefaultMessenger()->ChangePrinters() = printers_;
  }

 private:
  static constexpr std::array signals{SIGINT, SIGHUP, SIGQUIT, SIGFPE,
                                      SIGILL, SIGBUS, SIGSYS,  SIGSEGV};
  static constexpr std::size_t interrupts = 3;
  std::array<struct sigaction, signals.size()> actions_{};
  Message_SequenceOfPrinters printers_;
};

ReadError damaged(const std::filesystem::path& file, const std::string& cause) {
  return ReadError(fmt::format("{}: {}. Export the part again as a solid.", file.string(), cause));
}

std::vector<TopoDS_Shape> shapes_in(const TopoDS_Shape& shape, TopAbs_ShapeEnum type,
                                    TopAbs_ShapeEnum but_not_in = TopAbs_SHAPE) {
  std::vector<TopoDS_Shape> found;
  for (TopExp_Explorer each(shape, type, but_not_in); each.More(); each.Next()) {
    found.push_back(each.Current());
  }
  return found;
}

/// The labels of the entities that refer to one that the file lacks.
std::set<int> with_lost_references(const StepData_StepModel& model) {
  std::set<int> labels;
  const Handle(Interface_Check)& check = model.GlobalCheck();
  for (int i = 1; i <= check->NbFails(); ++i) {
    // "Unresolved Reference, Ent.Id.#125 Param.n0 3 (Id.#127)"
    const std::string_view text = check->CFail(i);
    const std::size_t mark = text.find('#');
    if (!text.starts_with("Unresolved") || mark == std::string_view::npos) continue;
    int label = 0;
    std::from_chars(text.data() + mark + 1, text.data() + text.size(), label);
    labels.insert(label);
  }
  return labels;
}

/// The parser goes on after a fault, with defaults for what it could not read. That may pass in an
/// annotation, but in a point or a surface it would give another shape.
void refuse_broken_geometry(const StepData_StepModel& model, const std::filesystem::path& file) {
  const std::set<int> lost = with_lost_references(model);
  for (int i = 1; i <= model.NbEntities(); ++i) {
    const std::string_view type = model.Value(i)->DynamicType()->Name();
    if (!type.starts_with("StepGeom_") && !type.starts_with("StepShape_")) continue;
    const int label = model.IdentLabel(model.Value(i));
    if (lost.contains(label)) {
      throw damaged(file, fmt::format("entity #{} refers to one that is missing", label));
    }
    const Handle(Interface_Check)& check = model.Check(i, true);
    if (!check || !check->HasFailed() || type.ends_with("Representation")) continue;
    const std::string_view cause = check->CFail(1);
    // Many writers put $ for an empty name.
    if (check->NbFails() == 1 && cause.find("(name)") != std::string_view::npos) continue;
    throw damaged(file, fmt::format("entity #{} is damaged ({})", label, cause));
  }
}

/// The reader makes edges fit their faces by widening their tolerances, however far it must.
void check_fit(const TopoDS_Shape& solid, const std::filesystem::path& file,
               std::vector<std::string>& notes) {
  constexpr double beyond_repair = 1;
  const double misfit = BRep_Tool::MaxTolerance(solid, TopAbs_EDGE);
  const std::string cause = fmt::format("edges stand up to {:.2f} mm from their faces", misfit);
  if (misfit > beyond_repair) throw damaged(file, "its " + cause);
  if (misfit > most_slack) notes.push_back("The model is inexact: " + cause + ".");
}

TopoDS_Shape transfer(STEPControl_Reader& reader, const std::filesystem::path& file,
                      std::string step, std::vector<std::string>& notes) {
  std::istringstream text(std::move(step));
  if (reader.ReadStream("part", text) != IFSelect_RetDone) {
    throw damaged(file, "its STEP syntax is broken");
  }
  refuse_broken_geometry(*reader.StepModel(), file);
  trim_meridians_at_poles(*reader.StepModel());
  reader.TransferRoots();
  TColStd_SequenceOfAsciiString lengths;
  TColStd_SequenceOfAsciiString angles;
  TColStd_SequenceOfAsciiString solid_angles;
  reader.FileUnits(lengths, angles, solid_angles);
  if (lengths.IsEmpty()) notes.emplace_back("The file names no unit; millimetres were assumed.");
  return reader.OneShape();
}

/// The spherical faces of `shell` that came out as the wrong side of their edges.
///
/// A loop on a sphere bounds two faces. Unless it circles a pole, OpenCASCADE takes the one between
/// the poles and turns it over to close the shell, so a ball on a stem becomes a dimple in the
/// stem. Such a face then looks the other way than the file says, while the others agree with the
/// file.
std::vector<TopoDS_Shape> misread_spheres(const STEPControl_Reader& reader,
                                          const TopoDS_Shape& shell) {
  std::map<const TopoDS_TShape*, TopoDS_Shape> faces;
  for (const TopoDS_Shape& face : shapes_in(shell, TopAbs_FACE)) faces[face.TShape().get()] = face;
  std::vector<TopoDS_Shape> agreeing;
  std::vector<TopoDS_Shape> opposed;
  int agreement = 0;
  const Handle(StepData_StepModel) model = reader.StepModel();
  const auto& process = reader.WS()->TransferReader()->TransientProcess();
  for (int i = 1; i <= model->NbEntities(); ++i) {
    const auto stated = Handle(StepShape_FaceSurface)::DownCast(model->Value(i));
    if (!stated) continue;
    const auto found = faces.find(TransferBRep::ShapeResult(process, stated).TShape().get());
    if (found == faces.end()) continue;
    const TopoDS_Face& face = TopoDS::Face(found->second);
    const bool agrees = (face.Orientation() == TopAbs_FORWARD) == stated->SameSense();
    if (BRepAdaptor_Surface(face, false).GetType() == GeomAbs_Sphere) {
      (agrees ? agreeing : opposed).push_back(face);
    } else {
      agreement += agrees ? 1 : -1;
    }
  }
  if (agreement == 0) return {};
  return agreement > 0 ? opposed : agreeing;
}

/// Gives each face of `solid`, which describes `shape`, the label of its entity. A face is known by
/// its surface, which it keeps when it is split or sewn.
void label_faces(const STEPControl_Reader& reader, const TopoDS_Shape& shape, Solid& solid) {
  const auto surface_of = [](const TopoDS_Shape& face) {
    TopLoc_Location place;
    return BRep_Tool::Surface(TopoDS::Face(face), place).get();
  };
  std::map<const Geom_Surface*, int> labels;
  const Handle(StepData_StepModel) model = reader.StepModel();
  const auto& process = reader.WS()->TransferReader()->TransientProcess();
  for (int i = 1; i <= model->NbEntities(); ++i) {
    const auto stated = Handle(StepShape_FaceSurface)::DownCast(model->Value(i));
    if (!stated) continue;
    const TopoDS_Shape result = TransferBRep::ShapeResult(process, stated);
    for (const TopoDS_Shape& face : shapes_in(result, TopAbs_FACE)) {
      labels[surface_of(face)] = model->IdentLabel(stated);
    }
  }
  const std::vector<TopoDS_Shape> faces = shapes_in(shape, TopAbs_FACE);
  for (std::size_t i = 0; i < faces.size(); ++i)
    solid.faces[i].label = labels[surface_of(faces[i])];
}

/// False if the annotation is tied to other solids of an assembly.
bool may_concern(const Annotation& annotation, const Solid& solid) {
  return annotation.faces.empty() || std::ranges::any_of(solid.faces, [&](const Face& face) {
           return std::ranges::count(annotation.faces, face.label) > 0;
         });
}

/// The solids that loose faces enclose.
std::vector<TopoDS_Shape> sewn(const TopoDS_Shape& faces) {
  BRepBuilderAPI_Sewing sewing(sewing_tolerance);
  sewing.Add(faces);
  sewing.Perform();
  std::vector<TopoDS_Shape> solids;
  for (const TopoDS_Shape& shell : shapes_in(sewing.SewedShape(), TopAbs_SHELL)) {
    if (!BRep_Tool::IsClosed(shell)) continue;
    solids.push_back(ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shell)));
  }
  return solids;
}

std::vector<TopoDS_Shape> solids_of(const TopoDS_Shape& shape, const std::filesystem::path& file,
                                    std::vector<std::string>& notes) {
  std::vector<TopoDS_Shape> solids = shapes_in(shape, TopAbs_SOLID);
  const std::size_t faces = shapes_in(shape, TopAbs_FACE, TopAbs_SOLID).size();
  if (solids.empty()) {
    if (faces == 0) throw damaged(file, "it holds no solid and no surface");
    solids = sewn(shape);
    if (solids.empty()) throw damaged(file, "its surfaces do not close around a solid");
    notes.emplace_back("The file holds surfaces, not a solid; they were sewn into one.");
  } else if (faces > 0) {
    notes.push_back(fmt::format("Loose surfaces beside the solid were left out: {}.", faces));
  }
  if (const std::size_t curves = shapes_in(shape, TopAbs_EDGE, TopAbs_FACE).size(); curves > 0) {
    notes.push_back(fmt::format("Loose curves beside the solid were left out: {}.", curves));
  }
  return solids;
}

AssemblyError ask_which(const std::vector<TopoDS_Shape>& solids, const std::string& problem) {
  std::vector<SolidSummary> summaries;
  std::string message = problem;
  for (const TopoDS_Shape& solid : solids) {
    Bnd_Box box;
    BRepBndLib::AddOptimal(solid, box, false);
    const gp_XYZ size = box.CornerMax().XYZ() - box.CornerMin().XYZ();
    const gp_XYZ centre = box.CornerMin().XYZ() + size / 2;
    const double volume = std::abs(volume_of(solid));
    summaries.push_back(
        {{size.X(), size.Y(), size.Z()}, {centre.X(), centre.Y(), centre.Z()}, volume});
    const auto shown = [](double value) { return std::round(value * 10) / 10 + 0.0; };
    message += fmt::format("\n  {}: {:.1f} x {:.1f} x {:.1f} mm at ({}, {}, {}), {:.0f} mm³",
                           summaries.size(), size.X(), size.Y(), size.Z(), shown(centre.X()),
                           shown(centre.Y()), shown(centre.Z()), volume);
  }
  return {message, summaries};
}

}  // namespace

void guarded(const std::filesystem::path& file, const std::function<void()>& work) {
  // OpenCASCADE's reader, its printers and the signal handlers are all global.
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  const KernelScope scope;
  try {
    OCC_CATCH_SIGNALS
    work();
  } catch (const Standard_Failure& failure) {
    throw damaged(file, fmt::format("its geometry is damaged ({})", failure.DynamicType()->Name()));
  }
}

Solid read_solid(const std::filesystem::path& file, std::optional<int> choice) {
  std::vector<std::string> notes;
  STEPControl_Reader reader;
  std::string step = step_text(file);
  const std::vector<Annotation> annotations = extract_annotations(step);
  const std::vector<TopoDS_Shape> solids =
      solids_of(transfer(reader, file, std::move(step), notes), file, notes);
  const int count = static_cast<int>(solids.size());
  const int number = choice.value_or(count == 1 ? 1 : 0);
  if (number < 1 || number > count) {
    throw ask_which(
        solids, fmt::format("{}: holds {} solid{}{}. Pick one with --solid N, or `solid: N` in a "
                            "job file:",
                            file.string(), count, count == 1 ? "" : "s",
                            choice ? fmt::format(", so there is no solid {}", number) : ""));
  }
  if (count > 1) notes.push_back(fmt::format("This is solid {} of {}.", number, count));

  const TopoDS_Shape& shape = solids[number - 1];
  std::vector<TopoDS_Shape> misread;
  for (const TopoDS_Shape& shell : shapes_in(shape, TopAbs_SHELL)) {
    if (!BRep_Tool::IsClosed(shell)) throw damaged(file, "a face of the solid is missing");
    std::ranges::copy(misread_spheres(reader, shell), std::back_inserter(misread));
  }
  check_fit(shape, file, notes);
  Solid solid = describe(shape, misread);
  if (!std::isnormal(solid.volume)) throw damaged(file, "the solid has no volume");
  solid.notes = notes;
  if (!annotations.empty()) label_faces(reader, shape, solid);
  for (const Annotation& annotation : annotations) {
    if (count == 1 || may_concern(annotation, solid)) solid.annotations.push_back(annotation);
  }
  return solid;
}

}  // namespace turnmill::geometry

#include "app/ui/panes/strip.hpp"

#include <algorithm>
#include <vector>

#include "app/state/ray_actions.hpp"
#include "app/state/stepping.hpp"
#include "app/ui/panes/picture.hpp"
#include "app/ui/toolkit/widgets.hpp"

namespace viewpipe {
namespace {

const std::string& thumbnail_heading(const Chain& chain, int space) {
  return space == 0 ? chain.first.name : chain.stages[space - 1].label;
}

// All alike, except that a long heading takes what it needs from the others, as far as they can spare it.
std::vector<double> thumbnail_widths(const Ui& ui, double room) {
  const Chain& chain = ui.session.chain();
  const int count = chain.stage_count() + 1;
  std::vector<double> widths(count);
  for (int space = 0; space < count; ++space)
    widths[space] = ui.paint.measure(thumbnail_heading(chain, space), {TextSize::small, 0, true}).x + ui.px(18);
  std::vector<double> longest_first = widths;
  std::sort(longest_first.rbegin(), longest_first.rend());
  const double even = room / count;
  double share = even;
  for (int i = 0; i + 1 < count && longest_first[i] > share; ++i) {
    room -= longest_first[i];
    share = room / (count - i - 1);
  }
  const bool all_fit = share >= longest_first.back() && share > 0.7 * even;
  for (double& width : widths) width = all_fit ? std::max(width, share) : even;
  return widths;
}

void thumbnail(Ui& ui, const Box& box, const Journey& journey, int space) {
  const Session& session = ui.session;
  const Chain& chain = session.chain();
  const std::string id = "strip " + chain.space_id(space);
  const Hit state = hit(ui, id, box);
  const bool current = space == session.space();
  card(ui, box, current);
  if (state.hovered && !current) ui.paint.outline(box, ui.colours().accent, 8);
  if (state.hovered && space > 0 && lingering(ui, id)) tooltip(ui, chain.stages[space - 1].title);
  if (state.clicked) {
    ui.later([space](Session& s) {
      if (space - 1 == s.view().position) return step_stage(s, 1);
      go_to(s, space);
    });
  }

  Box body = inset(box, ui.px(2), ui.px(2));
  Box header = inset(cut_top(body, ui.px(24)), ui.px(6), 0);
  const std::string& name = chain.space(space).name;
  cut_left(header, ui.paint.text(header, thumbnail_heading(chain, space),
                                 {.colour = current ? ui.colours().accent : 0, .bold = true}) +
                       ui.px(4));
  TextStyle caption{TextSize::small, ui.colours().muted};
  if (ui.paint.measure(name, caption).x > header.size().x) caption.size = TextSize::script;
  if (space > 0 && ui.paint.measure(name, caption).x <= header.size().x)
    ui.paint.text(header, name, caption, Align::right);
  if (body.size().x < ui.px(16) || body.size().y < ui.px(16)) return;

  const std::optional<ChosenRay> ray = ray_on_show(session);
  const Orbit& shared = session.view().panes[1].orbit;
  const Framing framing{.size = body.size(),
                        .margin = Vec2(ui.px(5)),
                        .orbit = session.view().linked ? Orbit{shared.angle, shared.yaw, shared.pitch} : Orbit{},
                        .heading = session.view().heading,
                        .pixel = ray ? std::optional(ray->ray.pixel()) : std::nullopt};
  const Observer observer = frame(journey, space, framing);
  show_diagram(
      ui, id, body,
      space_diagram(journey, *session.scenery().at(Detail::coarse), space, observer,
                    {.size = body.size(), .scale = ui.paint.scale(), .thumbnail = true, .ray = ray ? &*ray : nullptr}),
      {}, true, SceneSource{session.scenery().at(Detail::coarse)});
}

}  // namespace

void strip(Ui& ui, Box box) {
  ui.report("strip", box);
  const int count = ui.session.chain().stage_count() + 1;
  const double gap = ui.px(box.size().x > ui.px(100) * count ? 10 : 5);
  const Journey journey =
      ui.session.journey().drawn_with(ui.session.view().drawing, *ui.session.scenery().at(Detail::medium));
  const std::vector<double> widths = thumbnail_widths(ui, box.size().x - gap * (count - 1));
  double left = box.low.x;
  for (int space = 0; space < count; ++space) {
    thumbnail(ui, {{std::round(left), box.low.y}, {std::round(left + widths[space]), box.high.y}}, journey, space);
    left += widths[space] + gap;
  }
}

}  // namespace viewpipe

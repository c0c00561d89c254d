#include "app/state/ray_actions.hpp"

#include "core/diagram/ray_diagram.hpp"

namespace viewpipe {
namespace {

// The number with the fewest decimals that will do.
double shortest_number(double exact, const std::function<bool(double)>& will_do) {
  for (int decimals = 0; decimals <= 14; ++decimals) {
    const double power = std::pow(10.0, decimals), rounded = std::round(exact * power) / power + 0.0;
    if (will_do(rounded)) return rounded;
  }
  return exact;
}

}  // namespace

bool follows_ray(const Session& session) { return session.view().panel == ray_view; }

std::optional<ChosenRay> ray_on_show(const Session& session) {
  if (!follows_ray(session)) return std::nullopt;
  const Result<ChosenRay> chosen = chosen_ray(session.shown(), session.view().ray);
  return chosen ? std::optional(*chosen) : std::nullopt;
}

void move_along_ray(Session& session, double distance, double slack) {
  RayChoice& choice = session.view().ray;
  const Result<ChosenRay> chosen = chosen_ray(session.shown(), choice);
  if (!chosen) return;
  const auto is_close = [&](double other) { return std::abs(other - distance) <= slack; };
  const std::optional<double> depth = chosen->ray.depth_at(distance);
  choice = {.pixel = choice.pixel};
  if (depth && std::abs(*depth) <= largest_number) {
    choice.depth = shortest_number(*depth, [&](double rounded) {
      const Result<double> reached = chosen->ray.distance_at(rounded);
      return reached && is_close(*reached);
    });
  } else {
    choice.distance = std::clamp(shortest_number(distance, is_close), -largest_number, largest_number);
  }
}

void pick_surface(Session& session) {
  const std::optional<ChosenRay> chosen = ray_on_show(session);
  if (!chosen) return;
  if (const std::optional<double> distance = first_surface(session.shown(), chosen->ray, session.mesh())) {
    move_along_ray(session, *distance, 1e-5 * std::abs(*distance));
  } else {
    session.notice = {"This ray meets nothing between near and far"};
  }
}

}  // namespace viewpipe

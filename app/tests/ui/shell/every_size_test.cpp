// Every view, lesson step, menu and dialog, at the sizes and with the cameras that people have. Nothing may overlap or
// be cut off, and on a small screen a finger must be able to press everything.

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <set>

#include "app/state/documents.hpp"
#include "app/state/lesson_run.hpp"
#include "app/state/moments.hpp"
#include "app/state/stepping.hpp"
#include "app/tests/support/laid_out_window.hpp"
#include "app/tests/support/swept_pipelines.hpp"
#include "app/ui/actions/actions.hpp"
#include "core/document/focused_layout.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

constexpr std::array real_cameras{
    "--pipeline=foley",
    "--pipeline=foley --fov=45 --near=0.1 --far=100",
    "--pipeline=opengl --eye=3,4,5 --at=0,0,0 --fov=45 --near=0.1 --far=100 --image=800x600 --point=1,1,1",
    "--pipeline=direct3d --eye=0,2,-10 --at=0,0,0 --fov=60 --near=0.3 --far=1000 --image=1920x1080",
    "--pipeline=vulkan --fov=70 --near=0.01 --far=inf --reversed-z --image=2560x1440",
    "--pipeline=shirley --projection=orthographic --near=0.1 --far=100"};

struct Screen {
  int width, height;
};

class EverySize : public LaidOutWindow, public testing::WithParamInterface<Screen> {
 protected:
  static Vec2 size() { return {GetParam().width, GetParam().height}; }

  void expect_tidy(const std::string& what) {
    application_->settle(size());
    for (const auto& [name, place] : application_->ui().layout.boxes()) {
      if (name.starts_with("fault ") && seen_.insert(name).second)
        ADD_FAILURE() << name << " | " << what << (session_.shell.presenting ? ", presenting" : "");
    }
    // Nobody scrolls to a stage's matrix in front of a class.
    const bool is_slide = session_.shell.presenting && !application_->ui().compact;
    if (is_slide && session_.view().panel == home_view && find("matrix panel scrolls"))
      ADD_FAILURE() << "fault the slide scrolls | " << what;
  }

  void tap(const std::string& name) {
    application_->settle(size());
    const std::optional<Box> place = find(name);
    ASSERT_TRUE(place) << name;
    InputQueue& input = application_->input();
    input.push({.kind = InputEvent::Kind::move, .vector = place->centre()});
    for (const int action : {GLFW_PRESS, GLFW_RELEASE})
      input.push({.kind = InputEvent::Kind::button, .action = action});
    input.push({.kind = InputEvent::Kind::move, .vector = Vec2(-FLT_MAX)});
    application_->settle(size());
  }

  void escape() {
    for (const int action : {GLFW_PRESS, GLFW_RELEASE})
      application_->input().push(key_event(GLFW_KEY_ESCAPE, action, 0));
    application_->settle(size());
  }

  void open_camera(const std::string& flags) {
    Document document{.setup = setup_of(flags)};
    document.view.heading = heading_for(resolve(document.setup.camera));
    session_.open(document);
  }

  void in_both_modes(const std::function<void()>& body) {
    for (const bool presenting : {false, true}) {
      session_.shell.presenting = presenting;
      body();
    }
  }

  /// A fault is told once, where it is first met.
  std::set<std::string> seen_;
};

TEST_P(EverySize, Views) {
  in_both_modes([&] {
    for (const char* camera : real_cameras) {
      open_camera(camera);
      go_to(session_, session_.chain().canonical_space());
      for (const std::string_view view : view_ids) {
        session_.view().panel = view;
        expect_tidy(fmt::format("{} --panel={}", camera, view));
      }
      ASSERT_FALSE(application_->views().paste(session_, "1.81 0 0 0\n0 2.414 0 0\n0 0 -1.002 -1\n0 0 -0.2002 0"));
      expect_tidy(fmt::format("{} with a pasted matrix", camera));
    }
  });
}

TEST_P(EverySize, Stages) {
  std::vector<std::string> cameras(real_cameras.begin(), real_cameras.end());
  for (const std::string& id : swept_pipelines()) cameras.push_back("--pipeline=" + id);
  in_both_modes([&] {
    for (const std::string& camera : cameras) {
      open_camera(camera);
      for (int space = 0; space <= session_.chain().stage_count(); ++space) {
        go_to(session_, space);
        expect_tidy(fmt::format("{} --stage={}", camera, session_.chain().space_id(space)));
      }
    }
  });
}

TEST_P(EverySize, Derivations) {
  for (const char* camera : {real_cameras[0], real_cameras[2], "--pipeline=opencv", "--pipeline=projective"}) {
    in_both_modes([&] {
      open_camera(camera);
      session_.view().panel = "why";
      View& view = application_->views().shown(session_);
      for (int space = 1; space <= session_.chain().stage_count(); ++space) {
        go_to(session_, space);
        for (bool more = true; more;) {
          const std::string what =
              fmt::format("{} --stage={} --why={}", camera, session_.chain().space_id(space), session_.view().why_step);
          expect_tidy(what);
          EXPECT_TRUE(size().x < 390 || !find("why label left out")) << what;
          EXPECT_TRUE(size().y < 768 || session_.shell.presenting || !find("why steps scroll")) << what;
          more = view.can_step(session_, 1);
          if (more) view.step(session_, 1);
        }
      }
    });
  }
}

TEST_P(EverySize, LessonSteps) {
  in_both_modes([&] {
    for (const auto& [name, lesson] : built_in_lessons()) {
      start_lesson(session_, lesson);
      for (int step = 0; step < std::ssize(lesson.steps); ++step) {
        session_.lesson->go_to(session_, step);
        expect_tidy(fmt::format("--lesson={} --step={}", name, step + 1));
        if (!lesson.steps[step].task && !lesson.steps[step].prediction) continue;
        session_.lesson->reveal(session_);
        expect_tidy(fmt::format("--lesson={} --step={}, revealed", name, step + 1));
      }
      session_.lesson->turn(session_, 1);
      expect_tidy(fmt::format("--lesson={}, at its end", name));
    }
  });
}

TEST_P(EverySize, FocusedLayouts) {
  open_camera(real_cameras[2]);
  go_to(session_, 2);
  in_both_modes([&] {
    for (const char* panes : {"image", "stage,image", "world,canonical"}) {
      for (const char* controls : {"stage", "all", "none", "fov,near,eye"}) {
        ASSERT_FALSE(focus_on(session_.view(), listed_names(panes)) ||
                     choose_controls(session_.view().focus, listed_names(controls)));
        for (const bool matrix : {true, false}) {
          session_.view().focus.matrix = matrix;
          expect_tidy(fmt::format("--focus={} --controls={}, matrix {}", panes, controls, matrix));
        }
      }
    }
  });
}

TEST_P(EverySize, MenusDialogsAndMessages) {
  session_.shell.offering_tour = true;
  expect_tidy("the first screen");
  session_.shell.offering_tour = false;
  const bool compact = application_->ui().compact;

  // Every action is in a menu that can be opened, and a finger can reach the end of it.
  for (const std::string title : {"File", "Edit", "Stage", "View", "Learn", "Help"}) {
    if (compact) tap("menu");
    if (compact && !application_->ui().window.contains(find("item " + title).value().high)) {
      application_->input().push({.kind = InputEvent::Kind::move, .vector = size() / 2.0});
      application_->settle(size());
      while (find("item " + title).value().high.y > size().y - 12) {
        application_->input().push({.kind = InputEvent::Kind::scroll, .vector = {0, -1}});
        application_->settle(size());
      }
    }
    tap(compact ? "item " + title : title);
    expect_tidy("the menu " + title);
    for (const Action& action : all_actions()) {
      if (action.menu == title && action.items == nullptr) {
        EXPECT_TRUE(find("item " + action.label)) << action.label;
      }
    }
    escape();
  }
  tap("pipeline");
  expect_tidy("the pipelines");
  escape();

  for (const char* camera : real_cameras) {
    open_camera(camera);
    session_.shell.sheet = true;
    expect_tidy(fmt::format("{} with every control", camera));
  }
  session_.shell.sheet = false;
  for (int moments = 0; moments < 3; ++moments) add_moment(session_);
  for (const Dialog dialog : {Dialog::copy, Dialog::paper, Dialog::moments, Dialog::help, Dialog::about}) {
    session_.shell.dialog = dialog;
    expect_tidy(fmt::format("dialog {}", static_cast<int>(dialog)));
  }
  session_.shell.dialog = Dialog::none;

  auto impossible = session_.setup();
  impossible.camera.near_distance = 500;
  session_.change(impossible);
  session_.alert = "model.obj, line 12: a face names vertex 40, but only 8 have been given.";
  expect_tidy("a bad camera and an alert");
  EXPECT_TRUE(find("fix") && find("alert"));
}

INSTANTIATE_TEST_SUITE_P(, EverySize,
                         testing::Values(Screen{390, 844}, Screen{683, 720}, Screen{1024, 768}, Screen{1366, 650},
                                         Screen{1600, 900}, Screen{800, 500}, Screen{768, 1024}, Screen{320, 256}),
                         [](const auto& test) { return fmt::format("{}x{}", test.param.width, test.param.height); });

}  // namespace
}  // namespace viewpipe::test

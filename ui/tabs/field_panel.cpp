#include "tabs/field_panel.h"

#include "controls/bound_control.h"
#include "controls/field_control.h"

namespace clusterflip {

FigurePanel* fieldPanel(Controller& controller, const FigureTab& tab) {
    auto* panel = new FigurePanel(controller, tab,
                                  {new FieldControl(controller, "Field to turn"),
                                   new BoundControl(controller, setting::kDrive),
                                   new BoundControl(controller, setting::kCycle)});
    QObject::connect(
        &controller, &Controller::chosen, panel, [&controller](const std::string& flag) {
            if (flag == setting::kDrive.flag &&
                controller.view()[setting::kDrive] != Drive::Steady) {
                emit controller.notice(fieldOf(controller.parameters().recipe.model) == 0
                                           ? "Now set B, the largest value that the field reaches."
                                           : "Pace, in Settings, says how fast the sweeps go.");
            }
        });
    return panel;
}

} // namespace clusterflip

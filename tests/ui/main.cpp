#include "window/application.h"

#include <gtest/gtest.h>

#include <string_view>

int main(int argc, char** argv) {
    using namespace clusterflip;
    testing::InitGoogleTest(&argc, argv);
    const bool onDisplay = argc > 1 && std::string_view(argv[1]) == "--window";
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const auto application =
        startApplication(onDisplay ? DisplayNeed::Required : DisplayNeed::None);
    return RUN_ALL_TESTS();
}

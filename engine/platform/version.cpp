#include "platform/version.h"

namespace clusterflip {

std::string_view programVersion() {
    return CLUSTERFLIP_VERSION;
}

} // namespace clusterflip

add_compile_options(
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wnon-virtual-dtor -Woverloaded-virtual
  # Counts and sizes mix freely here; narrowing is still reported.
  -Wno-sign-conversion
  # Options are given by designated initializers that leave the rest at their defaults.
  -Wno-missing-field-initializers
  # A fused multiply-add rounds once, not twice, so results would depend on the processor.
  -ffp-contract=off)

if(CLUSTERFLIP_WERROR)
  add_compile_options(-Werror)
endif()

if(CLUSTERFLIP_SANITIZE)
  add_compile_options(-fsanitize=${CLUSTERFLIP_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${CLUSTERFLIP_SANITIZE})
endif()

# The toolchain for WebAssembly: Clang and wasi-libc.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_C_COMPILER clang)
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
set(CMAKE_C_FLAGS_INIT -mbulk-memory)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

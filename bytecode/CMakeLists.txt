find_package(ZLIB REQUIRED)
freezevm_layer(bytecode ZLIB::ZLIB)

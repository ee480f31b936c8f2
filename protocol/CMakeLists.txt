gls_layer(protocol . asio::asio nlohmann_json::nlohmann_json spdlog::spdlog fmt::fmt)

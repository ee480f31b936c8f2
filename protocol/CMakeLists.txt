gls_layer(protocol . gls_text asio::asio nlohmann_json::nlohmann_json spdlog::spdlog fmt::fmt)

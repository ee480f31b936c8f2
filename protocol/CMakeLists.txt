gls_layer(protocol . gls_text asio::asio nlohmann_json::nlohmann_json gls::spdlog gls::fmt)

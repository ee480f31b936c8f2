gls_layer(protocol . gls_text asio::asio nlohmann_json::nlohmann_json gls::spdlog gls::fmt)
if(WIN32)
  target_link_libraries(gls_protocol PUBLIC ws2_32 mswsock)
endif()

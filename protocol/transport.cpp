#include "protocol/transport.hpp"

#include <array>
#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/write.hpp>
#include <atomic>
#include <charconv>
#include <csignal>
#include <sstream>
#include <thread>

#include "protocol/log.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <unistd.h>

#include <asio/posix/stream_descriptor.hpp>
#endif

namespace gls::protocol {
namespace {

using asio::ip::tcp;

template <class Device>
class AsioStream : public Stream {
 public:
  /// The two may be one device.
  AsioStream(Device& input, Device& output) : input_(input), output_(output) {}

  std::string_view read() override {
    asio::error_code error;
    std::size_t size = 0;
    do {
      size = input_.read_some(asio::buffer(buffer_), error);
    } while (error == asio::error::interrupted);
    return {buffer_.data(), broken_ ? 0 : size};
  }

  void write(std::string_view bytes) override {
    asio::error_code error;
    do {
      bytes.remove_prefix(asio::write(output_, asio::buffer(bytes), error));
    } while (error == asio::error::interrupted);
    if (error && !broken_.exchange(true)) log::info("cannot write to the client: " + error.message());
  }

 private:
  Device& input_;
  Device& output_;
  std::array<char, std::size_t{64} << 10> buffer_;
  std::atomic<bool> broken_ = false;
};

#ifdef _WIN32
/// Asio's own handles need overlapped I/O, which the standard ones lack. The names are those Asio asks for.
struct StandardDevice {
  HANDLE handle;

  std::size_t read_some(asio::mutable_buffer buffer, asio::error_code& error) const {
    DWORD size = 0;
    if (!ReadFile(handle, buffer.data(), static_cast<DWORD>(buffer.size()), &size, nullptr))
      error = asio::error::eof;
    return size;
  }
  std::size_t write_some(asio::const_buffer buffer, asio::error_code& error) const {
    DWORD size = 0;
    if (!WriteFile(handle, buffer.data(), static_cast<DWORD>(buffer.size()), &size, nullptr))
      error = asio::error::broken_pipe;
    return size;
  }
};

struct StandardDevices {
  StandardDevice input{GetStdHandle(STD_INPUT_HANDLE)};
  StandardDevice output{GetStdHandle(STD_OUTPUT_HANDLE)};
};
#else
using StandardDevice = asio::posix::stream_descriptor;

struct StandardDevices {
  asio::io_context context;
  StandardDevice input{context, STDIN_FILENO};
  StandardDevice output{context, STDOUT_FILENO};
};
#endif

class StandardStream : private StandardDevices, public AsioStream<StandardDevice> {
 public:
  StandardStream() : AsioStream(input, output) {}
};

/// A closed pipe, to the client or the log, is then an error of the write and not the end of the process.
void ignoreClosedPipes() {
#ifdef SIGPIPE
  std::signal(SIGPIPE, SIG_IGN);
#endif
}

std::string spelling(const tcp::endpoint& endpoint) { return (std::ostringstream() << endpoint).str(); }

tcp::acceptor openAcceptor(asio::io_context& context, const Address& address) {
  const std::string port = std::to_string(address.port);
  try {
    return {context,
            tcp::resolver(context).resolve(address.host, port, tcp::resolver::numeric_service)->endpoint()};
  } catch (const asio::system_error& error) {
    throw std::runtime_error("cannot listen on " + address.host + ":" + port + ": " + error.code().message());
  }
}

void serveSocket(tcp::socket& socket, const std::string& peer, const std::function<void(Stream&)>& serve) {
  log::info(peer + " connected");
  try {
    socket.set_option(tcp::no_delay(true));
    socket.set_option(tcp::socket::keep_alive(true));
    AsioStream<tcp::socket> stream(socket, socket);
    serve(stream);
    log::info(peer + " disconnected");
  } catch (const std::exception& error) {
    log::warn(peer + " dropped: " + error.what());
  }
}

}  // namespace

std::unique_ptr<Stream> standardStream() {
  ignoreClosedPipes();
  return std::make_unique<StandardStream>();
}

Address parseAddress(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  std::string_view host = colon == std::string_view::npos ? "" : text.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
  Address address{std::string(host.empty() ? "127.0.0.1" : host)};
  const std::string_view port = text.substr(colon + 1);
  const auto [end, error] = std::from_chars(port.data(), port.data() + port.size(), address.port);
  if (error != std::errc() || end != port.data() + port.size()) {
    throw std::invalid_argument("'" + std::string(text) + "' is not [HOST:]PORT with a port from 0 to 65535");
  }
  return address;
}

void listen(const Address& address, const std::function<void(Stream&)>& serve) {
  ignoreClosedPipes();
  asio::io_context context;
  tcp::acceptor acceptor = openAcceptor(context, address);
  if (!acceptor.local_endpoint().address().is_loopback()) {
    log::warn(
        "this is not a loopback address: whoever can reach it can use this machine's processor and "
        "memory without a password, and documents travel unencrypted");
  }
  log::info("listening on " + spelling(acceptor.local_endpoint()));

  // The threads may refer to these locals, since the loop never ends.
  std::atomic<int> clients = 0;
  while (true) {
    try {
      tcp::endpoint peer;
      tcp::socket socket = acceptor.accept(peer);
      if (clients >= kMaxClients) {
        log::warn(spelling(peer) + " refused: the limit is " + std::to_string(kMaxClients) + " clients");
        continue;
      }
      std::thread([&serve, &clients, peer, client = std::move(socket)]() mutable {
        serveSocket(client, spelling(peer), serve);
        --clients;
      }).detach();
      ++clients;
    } catch (const std::exception& error) {
      // Descriptors or threads have run out, and may come free.
      log::warn(std::string("cannot accept a client: ") + error.what());
      std::this_thread::sleep_for(std::chrono::seconds(1));
    }
  }
}

}  // namespace gls::protocol

#include "server/lsp/serve.hpp"

#include "protocol/log.hpp"
#include "protocol/transport.hpp"
#include "server/lsp/connection.hpp"
#include "server/lsp/process_watch.hpp"

namespace gls::server {
namespace {

int converse(protocol::Stream& stream, const Connection::Options& options) {
  const auto send = [&stream](std::string_view bytes) {
    stream.write(bytes);
    protocol::log::debug("sent", bytes);
  };
  Connection connection(send, options);
  std::string_view bytes = stream.read();
  while (!bytes.empty() && connection.receive(bytes)) bytes = stream.read();
  return connection.finish();
}

}  // namespace

int serve(const ServeOptions& options) {
  protocol::log::open(options.logFile, options.verbose);
  if (options.clientProcessId) exitWithProcess(*options.clientProcessId);
  if (options.listen) {
    protocol::listen(protocol::parseAddress(*options.listen),
                     [](protocol::Stream& stream) { converse(stream, {.dropsHttp = true}); });
  }
  // Editors show what comes on standard error as a fault.
  if (options.logFile) protocol::log::info("serving standard input and output");
  return converse(*protocol::standardStream(), {.onClientProcess = exitWithProcess});
}

}  // namespace gls::server

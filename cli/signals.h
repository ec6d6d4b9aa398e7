// How the executable answers signals.
#pragma once

namespace proxyc {

/// A signal that asks the process to end still ends it, but only once its temporary files are gone.
void handle_signals();

}  // namespace proxyc

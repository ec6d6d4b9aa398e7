/** Transparent futures and suspensions: the markers that proxyc rewrites, and what they run on. */
module dev.proxyc {
  requires java.logging;

  exports dev.proxyc;
  exports dev.proxyc.runtime;

  uses dev.proxyc.ContextCarrier;
}

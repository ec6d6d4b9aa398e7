/**
 * The binary interface that rewritten code calls. Its signatures are permanent, so that a rewritten
 * class runs on any later runtime. Programs use {@link dev.proxyc} instead.
 */
package dev.proxyc.runtime;

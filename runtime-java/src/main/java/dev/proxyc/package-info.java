/**
 * Transparent futures and suspensions.
 *
 * <p>Mark a call with {@link dev.proxyc.Async} or {@link dev.proxyc.Lazy} and rewrite the compiled
 * classes with proxyc. The call's result becomes a <em>proxy</em> of the call's own type, which is
 * <em>claimed</em> (waited for, and replaced by the result) where the program first needs it.
 * {@link dev.proxyc.Proxies} gives control over claims where that is wanted.
 */
package dev.proxyc;

/** The implementation. The module does not export it, and it may change in any release. */
package dev.proxyc.internal;

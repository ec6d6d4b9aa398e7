// The `locals` cases, as kotlinc compiles them. Each public function is one case.
@file:JvmName("Locals")

package locals

import dev.proxyc.Async
import dev.proxyc.Lazy
import dev.proxyc.Proxies
import java.io.BufferedReader
import java.io.StringReader
import java.util.concurrent.CyclicBarrier
import probe.Item
import probe.ManualExecutor
import probe.Probe

private fun own(name: String = "default"): Item = Probe.item(name)

private fun absent(name: String): Item? = Probe.value(name, null)

fun claimOnce() {
  val declared: Item = Lazy.invoke(Probe.item("declared"))
  val inferred = Lazy.invoke(own("inferred"))
  val defaulted: Item = Lazy.invoke(own())
  val copy: Item = inferred
  Probe.pending("declared", "inferred", "default")
  copy.weight = 3
  Probe.equal("declared 3 default", "${declared.name()} ${inferred.weight} ${defaulted.name}")
  Probe.ranOnce("declared", "inferred", "default")
}

fun argumentsRunNow() {
  val order = StringBuilder()
  fun <T> note(step: String, value: T): T = value.also { order.append(step) }
  fun join(wide: Long, text: String, real: Double) = Probe.value("join", "$wide$text$real")

  val joined: String = Lazy.invoke(join(real = note("a", 0.5), wide = note("b", 7L), text = "-"))
  Probe.equal("ab", order.toString())
  Probe.pending("join")
  Probe.equal("7-0.5", joined)
}

fun branches() {
  for (which in 0..2) {
    val item: Item =
      when (which) {
        0 -> Lazy.invoke(own("zero"))
        1 -> Item("plain")
        else -> Lazy.invoke(Probe.item("two"))
      }
    Probe.pending("two")
    if (which < 2) Probe.equal(if (which == 0) "zero" else "plain", item.name)
  }
  Probe.pending("two")
}

fun nullableResults() {
  val missing: Item? = Lazy.invoke(absent("missing"))
  Probe.pending("missing")
  Probe.equal("none", missing?.name ?: "none")
}

fun aNullThatKotlinRefusesThrowsAtTheClaim() {
  try {
    val item: Item = Lazy.invoke(Probe.value<Item>("null", null))
    Probe.pending("null")
    Probe.equal("a NullPointerException", item)
  } catch (expected: NullPointerException) {
    Probe.ranOnce("null")
  }
}

fun aNullThatHasArrivedIsRefusedAtOnce() {
  val item: Item? = Async.invoke({ it.run() }, absent("arrived"))
  try {
    item!!
    Probe.equal("a NullPointerException", "none")
  } catch (expected: NullPointerException) {
    Probe.equal(null, item)
  }
}

fun identityIsHidden() {
  val item = Item("same")
  val proxy: Any = Lazy.invoke(Probe.value("same", item))
  val other: Any = Lazy.invoke(Probe.value("other", item))
  val third: Any = Lazy.invoke(Probe.value("third", item))
  Probe.pending("same", "other", "third")
  Probe.equal(true, proxy === item && other is Item && third::class == Item::class)
  synchronized(Lazy.invoke(Probe.value("lock", item))) { Probe.equal(true, Thread.holdsLock(item)) }
}

fun awkwardFrames() {
  val item: Item = Lazy.invoke(own("spilled"))
  Probe.pending("spilled")
  val text =
    StringBuilder(
      try {
        item.name()
      } catch (failure: RuntimeException) {
        "failed"
      }
    )
  Probe.equal("spilled1", text.append(1L).toString())
  Probe.equal("line", Lazy.invoke(BufferedReader(StringReader("line"))).use { it.readLine() })

  var replaced = Item("old")
  try {
    replaced = Lazy.invoke(own("new"))
    error("thrown")
  } catch (failure: IllegalStateException) {
    Probe.pending("new")
  } finally {
    Probe.equal("new", replaced.name)
  }
}

private interface Source {
  fun open(name: String): Item

  fun viaDefault(): String {
    val item: Item = Lazy.invoke(open("in interface"))
    Probe.pending("in interface")
    return item.name
  }
}

private open class Base(val label: String) {
  open fun make(name: String): Item = own(name)
}

private class Derived : Base(Lazy.invoke(own("before super")).name), Source {
  override fun make(name: String) = Item("overridden")

  override fun open(name: String) = own(name)

  fun inherited(): Item = Lazy.invoke(super.make("super"))

  companion object {
    val initial: String = Lazy.invoke(own("initializer")).name
  }
}

private fun Item.doubled(): Item = own(name + name)

fun callShapes() {
  val derived: Derived = Lazy.invoke(Derived())
  Probe.pending("before super")
  val inherited = derived.inherited()
  val extended: Item = Lazy.invoke(Item("x").doubled())
  val function: () -> Item = { own("function") }
  val invoked: Item = Lazy.invoke(function())
  Probe.pending("super", "xx", "function")
  Probe.equal("super xx function", "$inherited $extended $invoked")
  Probe.equal("in interface initializer", derived.viaDefault() + " " + Derived.initial)
}

fun pipelining() {
  val first: Item = Lazy.invoke(own("a"))
  val second: Item = Lazy.invoke(first.then("b"))
  val text: String = Lazy.invoke(second.name())
  Probe.pending("a", "ab")
  Probe.equal("ab", text)
  Probe.ranOnce("a", "ab")
}

fun forcedClaim() {
  val item: Item = Lazy.invoke(own("forced"))
  Probe.equal(false, Proxies.isReady(item))
  Proxies.claim(item)
  Probe.ranOnce("forced")
}

fun overlap() {
  val barrier = CyclicBarrier(2)
  val left: Item = Async.invoke(Probe.meet(barrier, "left"))
  val right: Item = Async.invoke(Probe.meet(barrier, "right"))
  Probe.equal("leftright", left.name + right.name)
}

private class Peer {
  fun forward(message: String) = Probe.mark(message)

  fun find(name: String): Item = own(name)
}

fun voidCalls() {
  val executor = ManualExecutor()
  val peer = Peer()
  Async.on(executor, peer).forward("hello")
  val found = Async.on(executor, peer).find("found")
  Probe.pending("hello", "found")
  executor.runAll()
  Probe.equal("found", found.name)
  Probe.ranOnce("hello", "found")
}

private fun refuse(failure: Exception): Item = throw failure

fun useThrowsTheCallsOwnException() {
  val failure = IllegalStateException("refused")
  val item: Item = Async.invoke(refuse(failure))
  val thrown = runCatching { AutoCloseable { item.name() }.use { item.name() } }.exceptionOrNull()
  Probe.equal(true, thrown === failure)
}

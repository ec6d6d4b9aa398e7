package drivers;

import static drivers.FakeWholesaler.BOOKS;
import static drivers.Steps.show;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockConstruction;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.mockingDetails;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.mockito.InOrder;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.MockedConstruction;
import org.mockito.MockedStatic;
import org.mockito.MockitoAnnotations;
import shop.billing.Invoices;
import shop.catalog.Catalog;
import shop.catalog.Wholesaler;
import shop.orders.Checkout;
import shop.orders.Ledger;
import shop.orders.Tax;
import shop.shipping.Courier;
import shop.shipping.Dispatch;
import shop.shipping.Label;
import shop.shipping.Post;

/** The shop's unit tests. */
public final class UnderMockito {
  private UnderMockito() {}

  public static void main(String[] args) {
    show("injected mocks", UnderMockito::injectedMocks);
    show("marked calls in order", UnderMockito::markedCallsInOrder);
    show("call never made", UnderMockito::callNeverMade);
    show("stubbed failure", UnderMockito::stubbedFailure);
    show("spy", UnderMockito::spiedLedger);
    show("static mock", UnderMockito::mockedTax);
    show("construction", () -> withMockedLabels(dispatch -> dispatch.ship("Emma")));
    show("marked construction", () -> withMockedLabels(dispatch -> dispatch.shipSamples("Emma")));

    // Mockito has now instrumented some of these classes, but the objects are real.
    FakeWholesaler wholesaler = new FakeWholesaler();
    Tour.browse(wholesaler, new Catalog(wholesaler));
    Tour.ship(wholesaler, new Dispatch(wholesaler, new Post()));
  }

  static final class Fixture {
    @Mock Wholesaler wholesaler;
    @Mock Courier courier;
    @InjectMocks Dispatch dispatch;
  }

  private static Object injectedMocks() throws Exception {
    Fixture fixture = new Fixture();
    AutoCloseable mocks = MockitoAnnotations.openMocks(fixture);
    try (mocks) {
      when(fixture.wholesaler.reserve(anyString())).thenReturn("M1");
      when(fixture.wholesaler.price("Emma")).thenReturn(42);
      when(fixture.courier.sendInsured("1 x M1", 42)).thenReturn("flown");
      return fixture.dispatch.ship("Emma");
    }
  }

  private static Object markedCallsInOrder() {
    Wholesaler wholesaler = mock(Wholesaler.class);
    when(wholesaler.reserve(anyString())).thenReturn("first", "second", "third");
    List<String> reservations = new Dispatch(wholesaler, new Post()).reserve(BOOKS);
    InOrder order = inOrder(wholesaler);
    for (String book : BOOKS) {
      order.verify(wholesaler).reserve(book);
    }
    verify(wholesaler, never()).reserve("Cardenio");
    return reservations;
  }

  private static Object callNeverMade() {
    try {
      verify(mock(Wholesaler.class)).reserve("Emma");
      return "verified";
    } catch (AssertionError expected) {
      return expected.getClass().getSimpleName();
    }
  }

  private static Object stubbedFailure() {
    Wholesaler wholesaler = mock(Wholesaler.class);
    when(wholesaler.price("Emma")).thenThrow(new IllegalArgumentException("sold out"));
    return new Catalog(wholesaler).quote("Emma");
  }

  private static Object spiedLedger() {
    Ledger ledger = spy(new Ledger());
    doReturn("hidden").when(ledger).statement("Austen");
    Checkout checkout = new Checkout(new FakeWholesaler(), ledger, new Invoices());
    checkout.takeBack("Emma");
    verify(ledger).refund(1099);
    return List.of(
        checkout.royalties("Emma"),
        checkout.royalties("Ulysses"),
        mockingDetails(ledger).getInvocations().size());
  }

  private static Object mockedTax() {
    Checkout checkout = new Checkout(new FakeWholesaler(), new Ledger(), new Invoices());
    try (MockedStatic<Tax> tax = mockStatic(Tax.class)) {
      tax.when(() -> Tax.percent("DE")).thenReturn(50);
      tax.when(() -> Tax.added(1099, 50)).thenReturn(2000);
      tax.when(() -> Tax.rounded(anyInt())).thenReturn(1);
      return List.of(checkout.sell("Emma", "DE"), checkout.cashPrice("Emma"));
    }
  }

  private static Object withMockedLabels(Function<Dispatch, String> action) {
    List<Object> arguments = new ArrayList<>();
    try (MockedConstruction<Label> labels =
        mockConstruction(
            Label.class,
            (label, context) -> {
              arguments.addAll(context.arguments());
              when(label.text()).thenReturn("a mock");
            })) {
      String sent = action.apply(new Dispatch(new FakeWholesaler(), new Post()));
      return sent + "; " + labels.constructed().size() + " made from " + arguments;
    }
  }
}

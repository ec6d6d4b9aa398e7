package service;

import java.util.Map;

/** Stands for a remote price list that takes 300 ms to answer. */
public final class PriceService implements BlockingService {
  private static final Map<String, Integer> CENTS =
      Map.of("tea", 450, "scones", 620, "jam", 380, "delivery", 500);

  @Override
  public Response serve(Request request) throws ServiceException {
    try {
      Thread.sleep(300);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ServiceException("interrupted while pricing " + request.item(), e);
    }
    Integer cents = CENTS.get(request.item());
    if (cents == null) {
      throw new ServiceException("no price for " + request.item());
    }
    return new Response(request.item(), cents);
  }
}

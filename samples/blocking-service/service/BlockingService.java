package service;

/** A service that keeps its caller waiting until it has the answer. */
public interface BlockingService {
  Response serve(Request request) throws ServiceException;
}

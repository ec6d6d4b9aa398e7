package lending;

import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Each method asks for one book at a time, inside a transaction. */
@Service
public class Desk {
  private final Books books;

  Desk(Books books) {
    this.books = books;
  }

  @Transactional
  public List<Book> findInLoop(List<Long> numbers) {
    List<Book> found = new ArrayList<>();
    for (Long number : numbers) {
      Optional<Book> book = Async.prefetch(books.findById(number));
      found.add(book.orElse(null));
    }
    return found;
  }

  @Transactional
  public List<Book> findInStream(List<Long> numbers) {
    return numbers.stream()
        .map(number -> Lazy.invoke(books.findById(number)))
        .map(book -> book.orElse(null))
        .toList();
  }

  /** The changes are saved only if the books belong to this transaction. */
  @Transactional
  public List<Book> renameInLoop(List<Long> numbers) {
    List<Book> renamed = new ArrayList<>();
    for (long number : numbers) {
      Book book = Async.prefetch(books.findById(number)).orElseThrow();
      book.rename("second edition of " + number);
      renamed.add(book);
    }
    return renamed;
  }
}

package lending;

import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.data.domain.Sort;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Prints a line for each task: its name, the statements sent and its result, between tabs. */
public final class Main {
  private static final int BOOKS = 200;

  private Main() {}

  public static void main(String[] args) {
    try (var context = new AnnotationConfigApplicationContext(Setup.class)) {
      Books books = context.getBean(Books.class);
      Desk desk = context.getBean(Desk.class);
      var transaction = new TransactionTemplate(context.getBean(PlatformTransactionManager.class));
      Statistics sent =
          context.getBean(EntityManagerFactory.class).unwrap(SessionFactory.class).getStatistics();
      // Not in the order in which the database gives them.
      List<Long> all = LongStream.range(0, BOOKS).map(n -> n * 77 % BOOKS).boxed().toList();
      List<Long> odd = List.of(5L, 404L, 3L, 5L, 8L);
      books.saveAll(all.stream().map(number -> new Book(number, "title " + number)).toList());

      show("loop", sent, () -> desk.findInLoop(all));
      show("stream", sent, () -> desk.findInStream(all));
      show("odd loop", sent, () -> desk.findInLoop(odd));
      show("odd stream", sent, () -> desk.findInStream(odd));
      show("managed", sent, () -> transaction.execute(status -> countManaged(desk, books, all)));
      desk.renameInLoop(all);
      show("renamed", sent, () -> books.findAll(Sort.by("number")));
    }
  }

  /** How many of the loop's books are the very objects that the transaction holds. */
  private static long countManaged(Desk desk, Books books, List<Long> numbers) {
    List<Book> found = desk.findInLoop(numbers);
    return LongStream.range(0, numbers.size())
        .filter(i -> found.get((int) i) == books.findById(numbers.get((int) i)).orElseThrow())
        .count();
  }

  private static void show(String task, Statistics sent, Supplier<Object> work) {
    sent.clear();
    String result = work.get().toString();
    System.out.println(task + "\t" + sent.getPrepareStatementCount() + "\t" + result);
  }
}

import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;

/** A lazy association whose type is a variable, or lies in an embedded value. */
public class JpaGenerics {
  static void use(Object value) {}

  @Entity
  static class Party {
    @Id Long id;

    Long getId() {
      return id;
    }
  }

  @Entity
  static class Person extends Party {
    String getName() {
      return "";
    }
  }

  @MappedSuperclass
  abstract static class Owned<T extends Party> {
    @ManyToOne(fetch = FetchType.LAZY)
    T owner;

    T getOwner() {
      return owner;
    }
  }

  @Entity
  static class Diary extends Owned<Person> {}

  @Embeddable
  static class Audit {
    @ManyToOne(fetch = FetchType.LAZY)
    Party by;
  }

  static void run(Diary diary, Audit audit, EntityManager entities) {
    use(diary.getOwner().getName());
    use(diary.getOwner().id); // warning: field-access
    use(audit.by instanceof Person); // warning: instanceof
    use(audit.by.getId().equals(diary.getOwner().getId()));
    use(audit.by.equals(diary.getOwner()));
    Party fresh = new Person();
    audit.by = fresh;
    use((Person) fresh);
  }
}

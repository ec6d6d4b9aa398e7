import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.proxy.HibernateProxy;
import org.springframework.data.jpa.repository.JpaRepository;

/** Every way to come by a lazy entity, and the ways to be safe from one. */
public class JpaReferences {
  interface Pet {}

  @Entity
  static class Animal {
    @Id Long id;

    Long getId() {
      return id;
    }

    final Long key() {
      return secret();
    }

    final String label() {
      return "animal " + getId();
    }

    private Long secret() {
      return id;
    }
  }

  @Entity
  static class Dog extends Animal implements Pet {}

  @Entity
  static class Owner {
    @OneToOne(fetch = FetchType.LAZY)
    Animal lazy;

    @OneToOne Animal eager;
    private Animal property;

    @ManyToOne(fetch = FetchType.LAZY)
    Animal getProperty() {
      return property;
    }

    Animal getLazy() {
      return lazy;
    }
  }

  interface Animals extends JpaRepository<Animal, Long> {}

  static void use(Object value) {}

  static void associations(Owner owner, List<Owner> owners, Animal loaded) {
    use(owner.lazy.id); // warning: field-access
    use(owner.eager.id);
    use(owner.lazy.getId());
    use(owner.lazy.key()); // warning: final-method
    use(owner.lazy.secret()); // warning: final-method
    use(owner.lazy.label());
    use(owner.lazy == null);
    use(owner.lazy == loaded); // warning: identity-comparison
    use(owner.lazy instanceof Pet); // warning: instanceof
    use(owner.getProperty() instanceof Dog); // warning: instanceof
    use(owner.eager instanceof Dog);
    owners.stream().map(Owner::getLazy).forEach(each -> use((Dog) each)); // warning: downcast
    owners.stream().map(each -> each.eager).forEach(each -> use((Dog) each));
  }

  static void references(EntityManager entities, Session session, Animals animals) {
    use(entities.getReference(Animal.class, 1L) instanceof Dog); // warning: instanceof
    use(entities.find(Animal.class, 1L) instanceof Dog);
    Animal dog = entities.getReference(Dog.class, 1L);
    use((Dog) dog);
    use(session.getReference(Animal.class, 1L).id); // warning: field-access
    use(animals.getReferenceById(1L) instanceof Dog); // warning: instanceof
    use((Dog) animals.getReferenceById(1L)); // warning: downcast
    use(animals.findById(1L).orElseThrow() instanceof Dog);
  }

  static void safe(Owner owner) {
    use(Hibernate.unproxy(owner.lazy, Animal.class).id);
    use(Hibernate.getClass(owner.lazy));
    Animal animal = owner.lazy;
    if (animal instanceof HibernateProxy proxy) {
      animal = (Animal) proxy.getHibernateLazyInitializer().getImplementation();
    }
    use(animal instanceof Dog);
    if (!(owner.getLazy() instanceof HibernateProxy)) {
      use((Dog) owner.getLazy());
    }
    if (Hibernate.isInitialized(owner.lazy)) {
      use((Dog) owner.lazy); // warning: downcast
    }
  }
}

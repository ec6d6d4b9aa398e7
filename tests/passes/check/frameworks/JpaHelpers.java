import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.proxy.HibernateProxy;
import org.springframework.data.jpa.repository.JpaRepository;

/** Helpers that unwrap any entity, and generic code that loads one. */
public class JpaHelpers {
  static void use(Object value) {}

  @Entity
  static class Node {
    @Id Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    Node parent;

    @OneToMany(fetch = FetchType.LAZY)
    List<Node> children;

    boolean isChildOf(Node other) {
      return parent == other; // warning: identity-comparison
    }
  }

  @Entity
  static class Leaf extends Node {}

  @SuppressWarnings("unchecked")
  static <T> T real(T entity) {
    if (entity instanceof HibernateProxy proxy) {
      return (T) proxy.getHibernateLazyInitializer().getImplementation();
    }
    return entity;
  }

  static class Dao<T> {
    private final Class<T> type;

    Dao(Class<T> type) {
      this.type = type;
    }

    T reference(EntityManager entities) {
      return entities.getReference(type, 1L);
    }
  }

  interface Base<T> extends JpaRepository<T, Long> {}

  interface Nodes extends Comparable<String>, Base<Node> {}

  static void run(Node node, EntityManager entities, Session session, Nodes nodes) {
    use(real(node.parent) instanceof Leaf);
    use(real(node.parent).id);
    use(node.children.get(0).id);
    use(new Dao<>(Node.class).reference(entities).id); // warning: field-access
    use(nodes.getReferenceById(1L).id); // warning: field-access
    use(session.getReference(node).id); // warning: field-access
    use(Hibernate.isInstance(node.parent, Leaf.class));
    Hibernate.initialize(node.parent);
    use(node.parent.id); // warning: field-access
  }
}

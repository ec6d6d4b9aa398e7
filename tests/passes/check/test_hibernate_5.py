"""javax.persistence and Hibernate 5, whose classes cannot share a class path with those of 7."""

import pytest

from cases.case import Case, reported_in

ENTITIES = """
    import javax.persistence.Entity;
    import javax.persistence.EntityManager;
    import javax.persistence.FetchType;
    import javax.persistence.Id;
    import javax.persistence.OneToOne;
    import org.hibernate.Hibernate;
    import org.hibernate.Session;

    /** The same on javax.persistence and Hibernate 5. */
    public class JavaxEntities {
      static void use(Object value) {}

      @Entity
      static class Animal {
        @Id Long id;

        @OneToOne(fetch = FetchType.LAZY)
        Animal mate;

        @OneToOne Animal mother;

        @Override
        public boolean equals(Object o) {
          return o != null && getClass() == o.getClass(); // warning: get-class
        }

        @Override
        public int hashCode() {
          return 1;
        }
      }

      @Entity
      static class Dog extends Animal {}

      static void run(Animal animal, EntityManager entities, Session session) {
        use(animal.mate instanceof Dog); // warning: instanceof
        use(animal.mother instanceof Dog);
        use((Dog) entities.getReference(Animal.class, 1L)); // warning: downcast
        use(session.load(Animal.class, 1L).id); // warning: field-access
        use(((Animal) session.load("Animal", 1L)).id); // warning: field-access
        use(session.get(Animal.class, 1L).id);
        use(session.byId(Animal.class).getReference(1L).id); // warning: field-access
        use((Dog) session.byId(Animal.class).getReference(1L)); // warning: downcast
        use((Dog) session.byId(Animal.class).load(1L));
        use((Dog) Hibernate.unproxy(animal.mate));
      }
    }
"""


@pytest.mark.one_jdk
def test_exactly_the_marked_lines_are_reported(workspace, javax_frameworks):
    workspace.libraries += javax_frameworks
    source = workspace.write("JavaxEntities.java", ENTITIES)
    result = workspace.check(workspace.compile(source), pspec="jpa.json")

    assert reported_in(result.stdout) == Case(source).marked_messages, result.stdout

// Name, id, text and remedy of each Reason.

// Operations.
PROXYC_REASON(Receiver, "receiver", "it is the receiver of {}", "")
PROXYC_REASON(FieldAccess, "field-access", "its field {} is accessed", "")
PROXYC_REASON(ArrayAccess, "array-access", "it is used as an array", "")
PROXYC_REASON(IdentityComparison, "identity-comparison", "it is compared by identity", "")
PROXYC_REASON(NullTest, "null-test", "it is compared with null", "")
PROXYC_REASON(Instanceof, "instanceof", "it is tested with instanceof", "")
PROXYC_REASON(Downcast, "downcast", "the cast to {} can fail", "")
PROXYC_REASON(Monitor, "monitor", "it is used as a lock", "")
PROXYC_REASON(Throw, "throw", "it is thrown", "")
PROXYC_REASON(Arithmetic, "arithmetic", "its primitive value is computed with", "")

// Operations that only a plain qualifier can name.
PROXYC_REASON(FieldStore, "field-store", "it is stored in the field {}", "")
PROXYC_REASON(ElementStore, "element-store", "it is stored in an array", "")
PROXYC_REASON(Return, "return", "{} returns it", "")
PROXYC_REASON(EscapingReturn, "escaping-return", "{}, in which it was made, returns it", "")
PROXYC_REASON(Capture, "capture", "a lambda captures it", "")
PROXYC_REASON(Concatenation, "concatenation", "it becomes part of a string", "")
PROXYC_REASON(Copy, "copy", "{} copies its elements", "")

// Other real uses.
PROXYC_REASON(Checked, "checked", "the check of another qualifier needs its result", "")
PROXYC_REASON(Required, "required", "{} needs a result", "")
PROXYC_REASON(DeferredOperand, "deferred-operand",
              "the deferred call of {} needs it, when that call runs", "")
PROXYC_REASON(Wrapped, "wrapped", "a new proxy is made around it", "")
PROXYC_REASON(ElementsRead, "elements-read", "{} reads the container or array that holds it", "")

// Calls.
PROXYC_REASON(OutsideCall, "outside-call", "it is passed to {}, which is outside the input",
              "make this call later, or keep the proxy in a list, an array or a map's values until then")
PROXYC_REASON(NativeCall, "native-call", "it is passed to {}, which is native",
              "make this call later")
PROXYC_REASON(UnknownReceiver, "unknown-receiver",
              "it is passed to {}, and no class that can be named here is known to implement that",
              "implement the method in an accessible class of the input")
PROXYC_REASON(ManyReceivers, "many-receivers",
              "it is passed to {}, which too many classes implement",
              "call the method through a narrower type, or name the entry points with --entry")
PROXYC_REASON(UnseenReceiver, "unseen-receiver",
              "the receiver of {} may be of a class that proxyc has not seen",
              "only such a receiver makes the caller wait; the known classes get the proxy")
PROXYC_REASON(OutsideCaller, "outside-caller", "{} may return to a caller outside the input",
              "such a caller waits, as does one that comes through a lambda or a framework's proxy")
PROXYC_REASON(OutsideReturn, "outside-return", "{} returns it to code outside the input",
              "return it to a caller in the input, or start the call there")
PROXYC_REASON(FixedConstructor, "fixed-constructor",
              "it is passed to {}, whose class may be constructed by a framework",
              "pass it to a method instead, or make the class private")
PROXYC_REASON(FixedInterface, "fixed-interface",
              "it passes into or out of {}, whose interface must not gain a method",
              "move the work into a class")
PROXYC_REASON(AnnotatedMethod, "annotated-method",
              "it passes into or out of {}, which an agent may advise for its annotation",
              "list the annotation under `inert` in a pspec, if no agent or weaver acts on it")
PROXYC_REASON(KeptWhole, "kept-whole", "it passes into or out of {}, which `keep_whole` names",
              "narrow `keep_whole`")
PROXYC_REASON(CallerSensitive, "caller-sensitive",
              "it passes into or out of {}, which asks who has called it",
              "ask in a method that takes and returns no proxy")
PROXYC_REASON(Recursion, "recursion",
              "it passes into or out of {}, whose recursion would then take more stack",
              "keep the proxy outside the recursion")
PROXYC_REASON(Lock, "lock", "it would otherwise be claimed under a lock that its call may need",
              "use the result outside the lock, or let the call do without that lock")
PROXYC_REASON(SerializableLambda, "serializable-lambda", "a serializable lambda captures it",
              "give the lambda a type that is not Serializable")

// Fields.
PROXYC_REASON(SharedField, "shared-field", "it is stored in {}, which is not private",
              "make the field private, and annotate it with @MayBeProxy")
PROXYC_REASON(VisibleField, "visible-field",
              "it is stored in {}, and outside code can see the object",
              "annotate the field with @MayBeProxy, or keep the object inside the input")
PROXYC_REASON(VisibleStatic, "visible-static",
              "it is stored in {}, and outside code can see the class",
              "annotate the field with @MayBeProxy, or keep it in a private class")
PROXYC_REASON(SerializableField, "serializable-field",
              "it is stored in {}, whose class may be serializable",
              "keep it in a class that is not Serializable, with all supertypes on the class path")
PROXYC_REASON(AnnotatedField, "annotated-field",
              "it is stored in {}, which a framework may find by its annotation",
              "annotate the field with @MayBeProxy if nothing reads it reflectively")
PROXYC_REASON(VolatileField, "volatile-field", "it is stored in {}, which is volatile",
              "keep it in a field that is not volatile")
PROXYC_REASON(RecordField, "record-field", "it becomes a component of a record, through {}",
              "start all the calls before making the first record")
PROXYC_REASON(ReflectedField, "reflected-field",
              "it is stored in {}, which reflection or a handle may reach",
              "annotate the field with @MayBeProxy if nothing reads it reflectively")

// Containers and arrays.
PROXYC_REASON(VisibleHolder, "visible-holder",
              "it is stored in a container or array that outside code may hold",
              "make the container or array in the input, and fill it before handing it out")
PROXYC_REASON(HandedOutHolder, "handed-out-holder",
              "the container or array may have been handed out before this store",
              "only a store after that waits; until then it gets the proxy")
PROXYC_REASON(HolderLeaves, "holder-leaves",
              "the container or array that holds it leaves the analysed code",
              "hand the container or array on later")
PROXYC_REASON(StoreMayFail, "store-may-fail", "the array store can fail",
              "give the array an element type that fits the call's result")
PROXYC_REASON(SharedHolder, "shared-holder",
              "threads may share the container, whose elements are claimed in place somewhere",
              "keep the container in a local variable, or only store and fetch its elements")
PROXYC_REASON(RefersBack, "refers-back",
              "a lazy call that leads back to the array would keep it alive",
              "only a lazy call with objects as operands, or of a class that can be unloaded, is claimed; use a list, or a local array")

// Limits of the class file format.
PROXYC_REASON(Inaccessible, "inaccessible", "a class that is involved cannot be named here",
              "make that class public")
PROXYC_REASON(OldClass, "old-class", "a class file that is involved is too old to carry it",
              "compile for Java 8 or later")
PROXYC_REASON(Rivals, "rival-classes", "a class that is involved has more than one definition",
              "keep the proxy out of multi-release classes")
PROXYC_REASON(TooLarge, "too-large", "a method or class would outgrow the class file format",
              "split the method or class")
PROXYC_REASON(Inline, "inline-function", "an inline function is involved, whose code is copied",
              "move the work into a function that is not inline")
PROXYC_REASON(Unsupported, "unsupported", "the ispec has no code to carry it further",
              "use an ispec that has it")

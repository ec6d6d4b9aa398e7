# Nothing here names the runtime or silences a warning.
-keep class drivers.Everything { public static void main(java.lang.String[]); }
-keepattributes Signature,*Annotation*,Exceptions,InnerClasses,EnclosingMethod,Record,MethodParameters
-optimizationpasses 2
-allowaccessmodification

# A guard knows a class by its name. Without this, guarded calls would be right but not overlap.
-adaptclassstrings

# Gson and Jackson
-keep class shop.archive.*$* { *; }
-keep class shop.orders.Receipt { <init>(); <fields>; public *** get*(); }

# JMX
-keep interface shop.admin.* { *; }
-keep class shop.admin.* { public <init>(...); public *** get*(); }

# RMI
-keep interface * extends java.rmi.Remote { <methods>; }
-keepclassmembers class * implements java.io.Serializable { static final long serialVersionUID; }

export const ER = `%%{init: {"theme": "dark"}}%%
---
title: Shop
---
erDiagram
    users ||--o{ orders : places
    users |o..o{ orders : "approves"
    orders ||--|{ORDER-LINE: contains
    ORDER-LINE many to only one p : "is for"
    p }o--o{ TAG : has
    PROFILE |o--|| users : describes
    users |o--o{ users : manages
    users {
        serial id PK
        varchar(80) email UK "to sign in"
        date born_on "nullable"
        int manager_id FK
    }
    orders {
        uuid id PK
        int user_id FK
        int approver_id FK
        timestamp_with_time_zone placed_at
        enum(open,paid) state
    }
    ORDER-LINE {
        uuid order_id PK, FK
        int position PK
        int productId
    }
    p[Product] {
        string[] photos
        decimal(10,2) price
    }
    TAG { string name PK int rank }
`;

export const PLANT_UML = `@startuml shop
!theme plain
skinparam class {
  BackgroundColor White
}
hide empty members
left to right direction
title A shop
' One line
/' Several
   lines '/
package "Sales" #DDD {
  abstract class Party<T> <<Entity>> {
    {field} -name : String
    {static} count : int
    ..
    {abstract} +rename(name : String) : void
  }
  class "Customer" as C extends Party implements Serializable
  class shop.Order #pink
  {
    +<b>placed</b> : Instant
    -notes : List<String>
  }
  enum Status { OPEN, PAID }
}
note left of C
  class Ignored
end note
note "Remember" as N1
N1 .. Order
Order : total : BigDecimal
C "1" -down- "0..*" Order : is billed for >
Order "1" *-[#red]-> "lines 1..*" Line
Order -> Status
Line --> "product" Item
Item ^-- Book
Order ..> Printer
C -[hidden]- Item
(C, Item) .. Review
@enduml
`;

export const PLANT_UML_ENTITIES = `@startuml
!define key(x) <b>x</b> <<PK>>
entity "shops" as e1 {
  *id : number <<generated>>
  --
  *name : text
  motto : text
}
entity products {
  key(code)
  *shop_id : number <<FK>>
}
e1 ||..o{ products
@enduml
`;

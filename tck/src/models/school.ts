import { field, persistent } from '@tsdo/spec';

/** One of each kind of two-way relation. */
export class Student {
  name = '';
  tutor: Teacher | null = null;
  locker: Locker | null = null;
  courses = new Set<Course>();
}

export class Teacher {
  name = '';
  students = new Set<Student>();
  timetable: Course[] = [];
}

export class Course {
  name = '';
  students = new Set<Student>();
  teachers = new Set<Teacher>();
}

export class Locker {
  name = '';
  student: Student | null = null;
}

const named = { primaryKey: 'name' } as const;

persistent(
  Student,
  {
    name: field.string(),
    tutor: field.ref(() => Teacher, { nullable: true }),
    locker: field.ref(() => Locker, { nullable: true }),
    courses: field.set(() => Course),
  },
  named,
);
persistent(
  Teacher,
  {
    name: field.string(),
    students: field.set(() => Student, { mappedBy: 'tutor' }),
    timetable: field.list(() => Course),
  },
  named,
);
persistent(
  Course,
  {
    name: field.string(),
    students: field.set(() => Student, { mappedBy: 'courses' }),
    teachers: field.set(() => Teacher, { mappedBy: 'timetable' }),
  },
  named,
);
persistent(
  Locker,
  { name: field.string(), student: field.ref(() => Student, { mappedBy: 'locker', nullable: true }) },
  named,
);

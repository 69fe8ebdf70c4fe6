export enum Role {
  Admin = 'admin',
  Guest = 'guest',
}

export enum Level {
  Low,
  High,
}

import { DAY, HOUR, MINUTE } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { digest, randomToken } from "#core/ids.ts";
import { cleanLine, shorten } from "#core/text.ts";
import { USER_COLUMNS, type User } from "./users.ts";

/** A sign-in ends after this long without a visit. */
const SESSION_IDLE_LIMIT = 30 * DAY;
const CONFIRMATION_LASTS = 5 * MINUTE;

export interface Device {
  userAgent: string;
  address: string;
}

/** Returns the token that stands for the new sign-in. Only its hash is stored. */
export async function startSession(db: Db, user: User, device: Device): Promise<string> {
  const token = randomToken();
  const now = Date.now();
  await db
    .insertInto("sessions")
    .values({
      tokenHash: digest(token),
      userId: user.id,
      userAgent: shorten(cleanLine(device.userAgent), 300),
      address: shorten(device.address, 60),
      createdAt: now,
      lastSeenAt: now,
    })
    .execute();
  return token;
}

export async function resumeSession(db: Db, token: string): Promise<User | undefined> {
  const tokenHash = digest(token);
  const now = Date.now();
  const row = await db
    .selectFrom("sessions")
    .innerJoin("users", "users.id", "sessions.userId")
    .select([...USER_COLUMNS, "lastSeenAt"])
    .where("tokenHash", "=", tokenHash)
    .where("disabledAt", "is", null)
    .where("lastSeenAt", ">", now - SESSION_IDLE_LIMIT)
    .executeTakeFirst();
  if (!row) return undefined;

  const { lastSeenAt, ...user } = row;
  if (now - lastSeenAt > HOUR) {
    // Not awaited, and allowed to fail: notes stay readable while the disk is full or the file locked.
    const touch = db.updateTable("sessions").set({ lastSeenAt: now }).where("tokenHash", "=", tokenHash);
    touch.execute().catch(() => {});
  }
  return user;
}

/** Records that the owner of a sign-in has just proved who they are. */
export async function confirmSession(db: Db, token: string): Promise<void> {
  await db
    .updateTable("sessions")
    .set({ confirmedAt: Date.now() })
    .where("tokenHash", "=", digest(token))
    .execute();
}

export async function isConfirmed(db: Db, token: string): Promise<boolean> {
  const session = db.selectFrom("sessions").select("confirmedAt").where("tokenHash", "=", digest(token));
  return ((await session.executeTakeFirst())?.confirmedAt ?? 0) > Date.now() - CONFIRMATION_LASTS;
}

export async function endSession(db: Db, token: string): Promise<void> {
  await db.deleteFrom("sessions").where("tokenHash", "=", digest(token)).execute();
}

export interface Session extends Device {
  id: string;
  lastSeenAt: number;
  current: boolean;
}

export async function listSessions(db: Db, user: User, currentToken: string): Promise<Session[]> {
  const sessions = await db
    .selectFrom("sessions")
    .select(["tokenHash as id", "userAgent", "address", "lastSeenAt"])
    .where("userId", "=", user.id)
    .orderBy("lastSeenAt", "desc")
    .execute();
  return sessions.map((session) => ({ ...session, current: session.id === digest(currentToken) }));
}

export async function endSessionById(db: Db, user: User, id: string): Promise<void> {
  await db.deleteFrom("sessions").where("userId", "=", user.id).where("tokenHash", "=", id).execute();
}

export async function endOtherSessions(db: Db, user: { id: number }, keptToken: string): Promise<void> {
  await db
    .deleteFrom("sessions")
    .where("userId", "=", user.id)
    .where("tokenHash", "!=", digest(keptToken))
    .execute();
}

export async function forgetIdleSessions(db: Db): Promise<void> {
  await db
    .deleteFrom("sessions")
    .where("lastSeenAt", "<=", Date.now() - SESSION_IDLE_LIMIT)
    .execute();
}

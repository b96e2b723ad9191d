// Several accounts may keep their notes in one browser. Only the one that is signed in has its store open.
import type { Profile } from "#app/features/offline/protocol.ts";
import { forgetAssets } from "./assets.ts";
import { scope } from "./scope.ts";
import { type State, Store } from "./store.ts";

let loading: Promise<Store[]> | undefined;
/** Counts the moments at which the sign-in may have changed. */
let signIns = 0;

function stores(): Promise<Store[]> {
  loading ??= Store.all().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** While the stores cannot be opened there seem to be none, so that the server answers. */
async function findStore(isWanted: (state: State) => boolean): Promise<Store | undefined> {
  return (await stores().catch(() => [])).find(({ state }) => isWanted(state));
}

/** That of the account which was last signed in. */
export function lastStore(): Promise<Store | undefined> {
  return findStore(({ access }) => access !== "away");
}

export function openStore(): Promise<Store | undefined> {
  return findStore(({ access }) => access === "open");
}

/** Whether any other account may have notes here. */
export async function hasOthers(own: Store | undefined): Promise<boolean> {
  return (await stores().catch(() => undefined))?.some((store) => store !== own) ?? true;
}

/** Until the server says who is signed in. */
export async function closeStore(): Promise<void> {
  signIns++;
  const store = await openStore();
  if (store) await setState(store, { access: "signed-out" });
}

/** Opens the store of whoever `ask` finds signed in, after making one if `keep` names that account. */
export async function identify(ask: () => Promise<Profile>, keep?: string): Promise<Store | undefined> {
  const before = signIns;
  const profile = await ask();
  if (signIns !== before) return identify(ask, keep);

  const all = await stores();
  const isTheirs = ({ state }: Store): boolean => state.profile.account === profile.account;
  for (const store of all)
    await setState(store, isTheirs(store) ? { access: "open", profile } : { access: "away" });
  if (keep === profile.account && !all.some(isTheirs)) all.push(await Store.create(profile));
  return all.find(isTheirs);
}

export async function forget(store: Store): Promise<void> {
  const all = await stores();
  if (all.includes(store)) all.splice(all.indexOf(store), 1);
  await store.destroy();
}

/** Removes the worker itself, once nobody keeps notes here. */
export async function retireIfUnused(): Promise<void> {
  if (!(await hasOthers(undefined))) await Promise.all([scope.registration.unregister(), forgetAssets()]);
}

/** It holds from this moment, even on a device too full to record it. */
async function setState(store: Store, state: Partial<State>): Promise<void> {
  if (JSON.stringify({ ...store.state, ...state }) === JSON.stringify(store.state)) return;
  Object.assign(store.state, state);
  await store.update(() => ({ state })).catch(() => {});
}

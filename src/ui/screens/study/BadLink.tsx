import { Unlink } from 'lucide-react';
import { Link } from 'wouter';
import { Empty } from '../../components/basic/feedback';
import { Screen } from '../../components/basic/Screen';

export function BadLink({ fault }: { fault: string }) {
  return (
    <Screen title="Kinemark">
      <Empty icon={Unlink} title="This link cannot be used" text={fault}>
        <Link href="/" className="button">
          Open the app
        </Link>
      </Empty>
    </Screen>
  );
}
